// Which part of the manuscript each block belongs to, going by file names and headings.
import { basename } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { slice } from '../base/ranges.js';
import { plainText } from '../markdown/prose.js';
import type { Block } from '../markdown/types.js';
import { isSupplementary } from '../markdown/supplement.js';
import { readFrontMatter } from '../project/front-matter.js';
import { isMap, parseYaml } from '../project/yaml.js';
import type { Document } from './document.js';

export type PaperPart = 'main' | 'abstract' | 'references' | 'supplement';

export interface Heading {
  readonly document: Document;
  readonly block: Block;
  /** In lower case, without a typed number or a closing colon. */
  readonly title: string;
}

const REFERENCES = /^(?:references?(?: list| cited)?|bibliography|(?:literature|works) cited)$/;
const SUPPLEMENT =
  /^(?:supplement(?:s?$|a(?:ry|l) (?:info|mat|meth|fig|tab|data|text|note|res))|supporting info|appendi[xc])/;
export const PAGE_BREAK = /^\\(?:newpage|clearpage|pagebreak)\b/;

export function headingsOf(documents: readonly Document[]): Heading[] {
  return documents.flatMap((document) =>
    document.scanned.blocks
      .filter(({ kind, containers }) => kind === 'heading' && containers.length === 0)
      .map((block) => ({ document, block, title: titleOf(plainText(document.scanned.text, block.inlines)) })),
  );
}

export function titleOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/^\s*(?:\d+(?:\.\d+)*[.)]?|[ivx]+[.)])\s*(?:\|\s*)?|[\s:.]+$/g, '')
    .replace(/\s+/g, ' ');
}

/** A part runs from its heading to the next heading as high, or to the end of its file. */
export function partsOf(documents: readonly Document[]): Map<Block, PaperPart> {
  const headings = headingsOf(documents);
  const titles = new Map(headings.map(({ block, title }) => [block, title]));
  // A "Summary" further on is a conclusion. Only the paper's title may come before one that is an abstract.
  const abstract =
    headings.find(({ title }) => title === 'abstract') ??
    headings.find(
      ({ title }, index) => title === 'summary' && index < 2 && !/intro/.test(headings[0]!.title),
    );
  const parts = new Map<Block, PaperPart>();
  for (const { file, scanned } of documents) {
    const ownPart: PaperPart = isSupplementary(file.name) ? 'supplement' : 'main';
    const untitled = !abstract && /^[\d_-]*abstract\./i.test(basename(file.name));
    let open: { part: PaperPart; level: number } | undefined = untitled
      ? { part: 'abstract', level: Infinity }
      : undefined;
    for (const block of scanned.blocks) {
      const title = titles.get(block);
      const leavesAbstract = title === 'introduction' || PAGE_BREAK.test(slice(scanned.text, block));
      const leavesLevel = title !== undefined && block.level! <= (open?.level ?? 0);
      if (leavesLevel || (open?.part === 'abstract' && leavesAbstract)) open = undefined;
      const part = block === abstract?.block ? 'abstract' : partNamed(title ?? '');
      if (part && !open) open = { part, level: block.level! };
      parts.set(block, ownPart === 'main' && open ? open.part : ownPart);
    }
  }
  return parts;
}

function partNamed(title: string): PaperPart | undefined {
  if (REFERENCES.test(title)) return 'references';
  return SUPPLEMENT.test(title) ? 'supplement' : undefined;
}

/** The keys of a YAML block. One that does not parse has none. */
export function metadataOf({ file, scanned }: Document, block: Block): Record<string, unknown> {
  try {
    const data = parseYaml({
      path: file.path,
      text: block.lines.map((line) => slice(scanned.text, line)).join('\n'),
    });
    return isMap(data) ? data : {};
  } catch (error) {
    // R's tags, such as `!r`, are no YAML of ours.
    if (error instanceof RevError) return readFrontMatter(slice(scanned.text, block));
    throw error;
  }
}

export function frontMatter(documents: readonly Document[]): Record<string, unknown>[] {
  return documents.flatMap((document) =>
    document.scanned.blocks
      .filter(({ kind }) => kind === 'metadata')
      .map((block) => metadataOf(document, block)),
  );
}
