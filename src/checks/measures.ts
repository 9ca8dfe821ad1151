// The sizes that journals limit.
import { contains } from '../base/ranges.js';
import { floatOfChunk } from '../markdown/chunk-labels.js';
import { kindOfId, type LabelKind } from '../markdown/label-syntax.js';
import { latexFloats } from '../markdown/latex-figures.js';
import { plainText, type Prose } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import type { Block } from '../markdown/types.js';
import type { Document } from './document.js';
import { citationUses, type CheckedFiles } from './manuscript.js';
import { frontMatter, headingsOf, partsOf, type PaperPart } from './outline.js';
import { countProse, countWords } from './word-count.js';

export interface Measures {
  /** Without the abstract, the references and the supplement. */
  readonly words: number;
  readonly abstractWords: number;
  readonly titleCharacters: number;
  /** Figures, tables and cited works leave out the supplement. */
  readonly figures: number;
  readonly tables: number;
  readonly references: number;
  readonly keywords: number;
}

const KEYWORDS = /^key\s?words?\s*[:.—–]\s*/i;

export function measure(manuscript: CheckedFiles): Measures {
  const { project, documents } = manuscript;
  const parts = partsOf(documents);
  const prose = documents.flatMap((document) => document.prose);
  const keywordLine = prose.find(({ text }) => KEYWORDS.test(text));
  const inPart = (part: PaperPart): Prose[] =>
    prose.filter((passage) => parts.get(passage.block) === part && passage !== keywordLine);
  const counted = (block: Block | undefined): boolean => !block || parts.get(block) !== 'supplement';
  const floats = documents.flatMap((document) => floatsOf(document).filter(({ block }) => counted(block)));
  const cited = citationUses(documents).filter((use) =>
    counted(use.document.scanned.blocks.find((block) => contains(block, use))),
  );
  const written = (key: 'title' | 'abstract'): string | undefined =>
    [project.written, ...frontMatter(documents)]
      .map((data) => data[key])
      .find((value) => typeof value === 'string');
  const abstract = countProse(inPart('abstract').filter(({ block }) => block.kind !== 'heading'));
  const firstHeading = headingsOf(documents).find(({ block }) => block.level === 1);
  const given = written('title');
  const title = given === undefined ? (firstHeading?.title ?? '') : plainTitle(given);
  return {
    words: countProse(inPart('main')),
    abstractWords: abstract || countWords(written('abstract') ?? ''),
    titleCharacters: [...title.normalize()].length,
    figures: floats.filter(({ kind }) => kind === 'fig').length,
    tables: floats.filter(({ kind }) => kind === 'tbl').length,
    references: new Set(cited.map(({ key }) => key)).size,
    keywords: project.config.keywords.length || keywordsIn(keywordLine?.text ?? ''),
  };
}

function keywordsIn(line: string): number {
  const keywords = line.replace(KEYWORDS, '').split(/[,;·]/);
  return keywords.filter((keyword) => /\p{L}/u.test(keyword)).length;
}

function plainTitle(markdown: string): string {
  return scan(markdown)
    .blocks.map((block) => plainText(markdown, block.inlines))
    .join(' ');
}

/** The figures and tables of a file, labelled or not. An image inside a sentence or a cell is no figure. */
export function floatsOf({ scanned }: Document): { kind: LabelKind; block: Block | undefined }[] {
  const blockAt = (offset: number): Block | undefined => scanned.blocks.find(({ end }) => end > offset);
  const images = scanned.blocks.flatMap((block) => {
    const onOwnLine = (start: number): boolean =>
      !block.containers.some(({ kind }) => kind === 'cell') &&
      block.lines.some((line) => line.start <= start && scanned.text.slice(line.start, start).trim() === '');
    return block.inlines.flatMap((inline) => {
      if (inline.kind !== 'image') return [];
      const labelled = kindOfId(inline.attributes?.id);
      return labelled || onOwnLine(inline.start) ? { kind: labelled ?? 'fig', block } : [];
    });
  });
  return [
    ...images,
    ...scanned.blocks.flatMap((block) => {
      const kind = floatOfChunk(scanned.text, block)?.kind;
      return kind ? { kind, block } : [];
    }),
    ...scanned.tables.map(({ start }) => ({ kind: 'tbl' as const, block: blockAt(start) })),
    ...latexFloats(scanned).map(({ kind, start }) => ({ kind, block: blockAt(start) })),
  ];
}
