// One Markdown file without its authors: as a build would read it, less what names or thanks them.
import { nextLineStart, withLineEnding } from '../../base/lines.js';
import { applySplices, contains, overlaps, slice, type Range, type Splice } from '../../base/ranges.js';
import { rawLatex } from '../../markdown/latex.js';
import { plainText } from '../../markdown/prose.js';
import { kindOfId } from '../../markdown/label-syntax.js';
import { figureOf, findInlines } from '../../markdown/scan.js';
import { findTypedReferences } from '../../markdown/typed-references.js';
import type { Block } from '../../markdown/types.js';
import { Document } from '../document.js';
import { applyEdits } from '../fixes.js';
import { isCaption } from '../migrate.js';
import { metadataOf, PAGE_BREAK, titleOf } from '../outline.js';
import { forLatex, type Identity } from './identity.js';
import { formatYaml } from './settings.js';

const TOPIC = String.raw`acknowledge?ments?|funding|financial (?:support|disclosure)|(?:credit )?author(?:s|s['’]|['’]s|ship)? (?:contributions?|information|details)|affiliations?|correspondence`;
/** "Funding sources" and "Acknowledgements and funding", but not "Funding of conservation". */
const IDENTIFYING_TITLE = new RegExp(
  `^(?:sources? of )?(?:${TOPIC})(?: (?:statement|information|sources?|details))?(?: (?:and|&) .*)?$`,
);

export interface AnonymousText {
  readonly text: string;
  /** The headings of the sections that were taken out. */
  readonly sections: readonly string[];
  readonly replaced: number;
}

export function anonymizeMarkdown(original: Document, identity: Identity): AnonymousText {
  const reread = (text: string): Document => new Document({ ...original.file, text });
  const sections = identifyingSections(original);
  let text = applySplices(
    original.scanned.text,
    sections.map((section) => keepingDefinitions(original, section)),
  );
  for (const pass of [orphanedNotes, hiddenComments]) {
    const document = reread(text);
    text = applySplices(
      text,
      pass(document, original).map((range) => cut(document, range)),
    );
  }
  text = applySplices(text, cleanMetadata(reread(text), identity));
  const document = reread(text);
  const names = placeholders(document, identity);
  return {
    text: applyEdits(document, names),
    sections: sections.map(({ title }) => title),
    replaced: names.length,
  };
}

/** Removes a range. One that has its lines to itself takes the blank lines after it along. */
function cut({ scanned: { text } }: Document, { start, end }: Range): Splice {
  const afterBlankLine = start === 0 || /\n\r?\n$/.test(text.slice(Math.max(0, start - 3), start));
  const blank = afterBlankLine ? (/^(?:[ \t]*\r?\n)+/.exec(text.slice(end))?.[0].length ?? 0) : 0;
  return { start, end: end + blank, text: '' };
}

/** The sections that thank or name the authors, under a heading or a title in bold. */
function identifyingSections(document: Document): (Range & { title: string })[] {
  const { text, blocks } = document.scanned;
  const sections: (Range & { title: string })[] = [];
  blocks.forEach((block, index) => {
    if (block.containers.length > 0 || block.start < (sections.at(-1)?.end ?? 0)) return;
    const bold = block.inlines.slice(0, 1).filter(({ kind }) => kind === 'strong');
    const title = plainText(text, block.kind === 'heading' ? block.inlines : bold).replace(/[.:]$/, '');
    if (!IDENTIFYING_TITLE.test(titleOf(title))) return;
    const rest = blocks.slice(index + 1);
    const under = block.inlines.length === 1 && rest[0]?.kind === 'paragraph' ? rest[0] : block;
    const end = block.kind === 'heading' ? endOfSection(document, block, rest) : under.end;
    sections.push({ title, start: block.start, end });
  });
  return sections;
}

/**
 * The next heading as high, the place of the reference list, the close of a div around the heading,
 * or the first of the legends, figures and tables that manuscripts put last under no heading.
 */
function endOfSection(document: Document, heading: Block, rest: readonly Block[]): number {
  const { text, tables } = document.scanned;
  const legends = document.prose.filter((prose) =>
    findTypedReferences(prose.text).some((found) => isCaption(prose, found)),
  );
  let depth = 0;
  const next = rest.find((block) => {
    const { kind, level, attributes, containers } = block;
    if (containers.length > 0) return false;
    if (kind === 'div-fence') depth += attributes ? 1 : -1;
    if (depth < 0 || attributes?.id === 'refs') return true;
    if (kind === 'heading') return level! <= heading.level!;
    return (
      figureOf(block) || PAGE_BREAK.test(slice(text, block)) || legends.some((prose) => prose.block === block)
    );
  });
  const table = tables.find(
    ({ start, caption }) => start > heading.start && kindOfId(caption?.attributes?.id) === 'tbl',
  );
  return Math.min(next?.start ?? text.length, table?.start ?? Infinity, table?.caption!.start ?? Infinity);
}

/** Definitions of links and notes only happen to stand under the last heading. */
function keepingDefinitions(document: Document, section: Range): Splice {
  const { text, blocks } = document.scanned;
  const definitions = blocks
    .filter((block) => contains(section, block))
    .flatMap((block): Range[] =>
      block.kind === 'link-definition' ? [block] : block.containers.filter(({ kind }) => kind === 'footnote'),
    );
  const kept = [...new Set(definitions)].map((range) => slice(text, range) + document.file.eol.repeat(2));
  return { ...cut(document, section), text: kept.join('') };
}

/** The notes that only a removed section referred to. */
function orphanedNotes({ scanned }: Document, original: Document): Range[] {
  const [now, before] = [scanned, original.scanned].map(
    (scan) => new Set(findInlines(scan, 'note-reference').map(({ label }) => label)),
  );
  const containers = new Set(scanned.blocks.flatMap((block) => block.containers[0] ?? []));
  return [...containers].filter(
    (note) => note.kind === 'footnote' && before!.has(note.label) && !now!.has(note.label),
  );
}

/** An empty comment is syntax: it parts two lists, or holds a table's row. */
function hiddenComments({ scanned }: Document): Range[] {
  return [...scanned.blocks.filter(({ kind }) => kind === 'raw'), ...findInlines(scanned, 'raw')].flatMap(
    (raw) => {
      const said = /^<!--\s*(\S[^]*?)\s*-->/.exec(slice(scanned.text, raw));
      if (!said || said[1]!.startsWith('-->') || scanned.tables.some((table) => overlaps(table, raw)))
        return [];
      return { start: raw.start, end: raw.start + said[0].length };
    },
  );
}

function cleanMetadata(document: Document, identity: Identity): Splice[] {
  return document.scanned.blocks
    .filter(({ kind }) => kind === 'metadata')
    .flatMap((block) => {
      if (document.holdsCode) return identifyingEntries(document, block, identity);
      const kept = identity.hideInSettings(metadataOf(document, block));
      if (Object.keys(kept).length === 0) return cut(document, block);
      return { ...block, text: withLineEnding(`---\n${formatYaml(kept)}---`, document.file.eol) };
    });
}

/** Quarto and R read types and tags in their YAML that writing it anew would lose, so only lines are taken out. */
function identifyingEntries({ scanned: { text } }: Document, block: Block, identity: Identity): Splice[] {
  let isIdentifying = false;
  return block.lines.flatMap((line) => {
    const key = /^([\w-]+)\s*:/.exec(slice(text, line))?.[1];
    if (key !== undefined) isIdentifying = !(key in identity.hideInSettings({ [key]: '' }));
    const goes = isIdentifying || text[line.start] === '#';
    return goes ? { start: line.start, end: nextLineStart(text, line.start), text: '' } : [];
  });
}

/** Citation keys and image paths stay, since the copy must build. */
function placeholders(document: Document, identity: Identity): Splice[] {
  const { scanned } = document;
  const latex = rawLatex(scanned);
  const kept = [
    ...findInlines(scanned, 'citation').flatMap(({ keys }) => keys),
    ...findInlines(scanned, 'image').flatMap(({ targetRange }) => targetRange ?? []),
  ];
  const variables = findInlines(scanned, 'variable')
    .filter(({ name }) => name === 'author' || name === 'authors')
    .map(({ start, end }) => ({ start, end, text: '[AUTHOR]' }));
  const names = identity
    .find(scanned.text)
    .filter((found) => ![...kept, ...variables].some((range) => overlaps(range, found)));
  return [...names, ...variables].map((splice) =>
    latex.some((range) => contains(range, splice)) ? forLatex(splice) : splice,
  );
}
