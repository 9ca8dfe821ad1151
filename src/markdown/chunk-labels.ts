// The labels that Quarto and bookdown take from chunks.
import { slice, type Range } from '../base/ranges.js';
import { chunkOf } from './chunks.js';
import { kindOfId, labelId, type LabelKind } from './label-syntax.js';
import { plainText } from './prose.js';
import { walkInlines } from './scan.js';
import type { Block, Scan } from './types.js';

export interface ChunkLabel extends Range {
  readonly kind: LabelKind;
  readonly id: string;
  readonly caption: string;
  readonly reference?: string;
}

/** A table's caption is an argument in its code, as in `kable(d, caption = "Sites")`. */
const CAPTION_IN_CODE = /\bcaption\s*=\s*(?:"((?:\\.|[^"\\])*)")?/;

/** The figure or table that a chunk makes, as far as its label and its caption tell. */
export function floatOfChunk(
  text: string,
  block: Block,
): { kind: LabelKind; label?: string; caption: string } | undefined {
  const chunk = chunkOf(text, block);
  if (!chunk || chunk.silent) return undefined;
  const written = slice(text, block);
  const own = chunk.captions.find(({ key }) => !key.includes('sub'));
  const inCode = CAPTION_IN_CODE.exec(written);
  const isTable = own ?? (inCode && !/\bggplot\(|\blabs\(/.test(written));
  const named = kindOfId(chunk.label);
  const kind =
    /\bfig[.-]cap\b/.test(written) || named === 'fig'
      ? 'fig'
      : isTable || named === 'tbl'
        ? 'tbl'
        : undefined;
  return kind && { kind, label: chunk.label, caption: own?.view.text ?? inCode?.[1] ?? '' };
}

/** Quarto's label names its kind. bookdown numbers a chunk that has a caption, and goes by the chunk's name. */
export function chunkLabels({ text, blocks }: Scan, isBookdown: boolean): ChunkLabel[] {
  return blocks.flatMap((block): ChunkLabel[] => {
    const { start, end } = block;
    const { kind, label, caption = '' } = floatOfChunk(text, block) ?? {};
    if (!kind || label === undefined) return [];
    if (!isBookdown) return kindOfId(label) === kind ? [{ start, end, kind, id: label, caption }] : [];
    const reference = `\\@ref(${kind === 'tbl' ? 'tab' : kind}:${label})`;
    return [{ start, end, kind, id: labelId(kind, label), caption, reference }];
  });
}

/** Every name that a reference may mean to those tools, including what only running the code would turn into a label. */
export function labelNamesIn({ text, blocks }: Scan): string[] {
  const spelled = [...text.matchAll(/\\#[a-z]+:([\w/-]+)|\\label\{(?:\w+:)?([^{}]+)\}/g)];
  const inBlocks = blocks.flatMap((block) => {
    const chunk = chunkOf(text, block);
    const inStrings = chunk ? [...slice(text, block).matchAll(/["'#](?:\w+:)?([\w-]+)["'} ]/g)] : [];
    const heading = block.kind === 'heading' ? automaticId(plainText(text, block.inlines)) : undefined;
    const ids = [block, ...walkInlines(block.inlines)].map((own) =>
      'attributes' in own ? own.attributes?.id : undefined,
    );
    return [
      chunk?.label,
      ...(chunk?.options ?? []).filter(({ key }) => key === 'lst-label').map(({ view }) => view.text),
      heading,
      ...ids,
      ...inStrings.map(([, name]) => name),
    ];
  });
  return [...inBlocks, ...spelled.map(([, name, other]) => name ?? other)].filter(
    (name) => name !== undefined,
  );
}

/** The id that pandoc gives a heading. */
function automaticId(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_.-]/gu, '')
    .trim()
    .replace(/\s+/g, '-')
    .replace(/^\P{L}+/u, '');
}
