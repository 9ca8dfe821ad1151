// Cuts the document into section files at its top headings.
import { firstIndex } from '../base/ranges.js';
import { isSupplementary } from '../markdown/supplement.js';
import { isSectionFileName } from '../project/sections.js';
import { findCaptions } from './captions.js';
import {
  inViews,
  isBlank,
  textOfTokens,
  type TrackedDocument,
  type TrackedParagraph,
  type TrackedToken,
  type Views,
} from './tracked.js';
import {
  linesIn,
  settleSpaces,
  viewOf,
  type SectionView,
  type ViewParagraph,
  type ViewBlock,
} from './views.js';
import { fileStem, unusedName } from './names.js';
import { headingName, isBackMatter } from './read/section-names.js';

export interface TrackedSection extends Views<SectionView> {
  readonly name: string;
  /** Text that one author inserted and another deleted, which neither view shows. */
  readonly withdrawn: readonly TrackedToken[];
}

const LONGEST_NAME = 30;
/** Windows cannot have files of these names. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/** `at` is the id at which a file starts. */
interface Cut {
  readonly stem: string;
  readonly at: number;
}

export function sectionsOf(tracked: TrackedDocument): TrackedSection[] {
  const body = inViews((view) => viewOf(tracked.blocks, view));
  const cuts = cutsOf(body);
  const indexOf = (id: number): number => firstIndex(cuts, ({ at }) => at > id) - 1;
  const bodyTokens = tokensOf(
    tracked.blocks.flatMap((block) =>
      block.kind === 'paragraph' ? block : block.rows.flatMap(({ cells }) => cells.flat()),
    ),
  );
  const names = new Set<string>();
  return cuts.flatMap(({ stem }, index) => {
    const notes = tracked.notes.filter(({ mark }) => indexOf(mark) === index);
    const tokens = [
      ...bodyTokens.filter(({ id }) => indexOf(id) === index),
      ...tokensOf(notes.flatMap((note) => note.paragraphs)),
    ];
    if (cuts.length > 1 && tokens.every(isBlank)) return [];
    const views = inViews((view): SectionView => ({
      blocks: body[view].filter(({ id }) => indexOf(id) === index),
      notes: notes.map(({ label, paragraphs }) => ({
        label,
        lines: viewOf(paragraphs, view) as ViewParagraph[],
      })),
    }));
    settleSpaces([...allLines(views.accept), ...allLines(views.reject)], tokens.filter(isBlank));
    const withdrawn = tokens.filter(({ inserted, deleted }) => inserted && deleted);
    const usable = isSectionFileName(`${stem}.md`) && !DEVICE.test(stem) ? stem : `${stem}-section`;
    return { ...views, withdrawn, name: `${unusedName(usable, names)}.md` };
  });
}

/** No cut falls inside a paragraph of either view. */
function cutsOf(body: Views<ViewBlock[]>): Cut[] {
  const isClean = ({ at }: Cut): boolean =>
    [body.reject, body.accept].every((blocks) => !blocks.some(({ id, lastId }) => id < at && at <= lastId));
  const headings = body.accept
    .filter(isTopHeading)
    .map((line) => {
      const same = body.reject.find((other) => other.kind === 'paragraph' && other.key === line.key);
      const stem = fileStem(headingName(textOfTokens(line.tokens)), LONGEST_NAME) || 'section';
      return { stem, at: Math.min(line.id, same?.id ?? Infinity) };
    })
    .filter(isClean);
  const cuts = [{ stem: headings.length > 0 ? 'preamble' : 'content', at: 0 }, ...headings];
  return cuts.flatMap((cut, index) => {
    const blocks = body.accept.filter(({ id }) => cut.at <= id && id < (cuts[index + 1]?.at ?? Infinity));
    if (isSupplementary(cut.stem)) return cut;
    const supplement = supplementIn(blocks);
    const closing = isBackMatter(cut.stem.replaceAll('-', ' ')) ? displaysIn(blocks) : [];
    return [
      cut,
      ...[...closing.filter(({ at }) => at < (supplement[0]?.at ?? Infinity)), ...supplement].filter(isClean),
    ];
  });
}

/** Legends, figures and tables that follow the references or a closing statement without a heading are no part of it. */
function displaysIn(blocks: readonly ViewBlock[]): Cut[] {
  const captions = findCaptions(blocks).filter(({ kind, number }) => kind !== 'eq' && number !== '');
  const first = blocks.find((block) =>
    captions.some(({ line, subject }) => block === line || block === subject),
  );
  return first && first !== blocks[0] ? [{ stem: 'figures-and-tables', at: first.id }] : [];
}

/** Only a file with a supplementary name numbers S1, S2, so such figures and tables at the end of a section get one. */
function supplementIn(blocks: readonly ViewBlock[]): Cut[] {
  const captions = findCaptions(blocks).filter(({ number, subject }) => number.startsWith('S') && subject);
  const parts = new Set(captions.flatMap(({ line, body, subject }) => [line, body, subject]));
  const first = blocks[blocks.findLastIndex((block) => !parts.has(block)) + 1];
  return first ? [{ stem: 'supplementary', at: first.id }] : [];
}

export function allLines({ blocks, notes }: SectionView): ViewParagraph[] {
  return [...linesIn(blocks), ...notes.flatMap(({ lines }) => lines)];
}

function tokensOf(paragraphs: readonly TrackedParagraph[]): TrackedToken[] {
  return paragraphs.flatMap(({ tokens }) => tokens);
}

function isTopHeading(block: ViewBlock): block is ViewParagraph {
  return block.kind === 'paragraph' && block.role.kind === 'heading' && block.role.level === 1;
}
