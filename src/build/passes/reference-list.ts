// Where the reference lists go, under which heading, and which works each holds.
import { runsOf } from '../../base/lists.js';
import type { Range } from '../../base/ranges.js';
import { escapeText } from '../../markdown/escape.js';
import { divAttributes } from '../../markdown/figures.js';
import { plainText } from '../../markdown/prose.js';
import { findInlines } from '../../markdown/scan.js';
import { isSupplementary } from '../../markdown/supplement.js';
import type { Block } from '../../markdown/types.js';
import { termsOf } from '../../project/terms.js';
import { bibliographiesOf, citedKeys } from '../citations.js';
import type { Manuscript, Pass } from '../manuscript.js';
import { SectionText } from '../section-text.js';
import { userArguments } from '../settings.js';

const LIST = '\n\n::: {#refs}\n:::\n\n';
/** pandoc's own id, or one for a further list, such as `refs-supplement`. */
const LIST_ID = /^refs(?:[-_]\w+|\d+)?$/;
const NAME = String.raw`(?:references?(?: cited| list)?|bibliograph(?:y|ie)|(?:literature|works) cited|literatur(?:verzeichnis)?|références|refer[eê]ncias|bibliograf[ií]a|参考文献)`;
const HEADING = new RegExp(String.raw`^(?:[\d.]+\s+)?${NAME}\W*$`, 'i');
const SECOND_HEADING = new RegExp(
  String.raw`^(?:S?[\d.]+\s+)?(?:supplementa(?:ry|l)|supporting|SI|appendix|additional|methods)(?: information| materials?)? ${NAME}\W*$`,
  'i',
);
const FILE_NAME = /(?:^|[^a-z])(?:references?|refs|bibliography)[^a-z/]*\.\w+$/i;
const PLACED_BY_USER = /reference-section-title|suppress-bibliography|^--(?:natbib|biblatex)$/;

interface Position {
  readonly file: number;
  readonly start: number;
  readonly supplement: boolean;
}

/** A heading and the blocks under it. */
interface Part {
  readonly section: SectionText;
  readonly title: string;
  readonly blocks: readonly Block[];
}

/** The author's `::: {#refs}` wins, then their heading or file for it. Otherwise it follows the main text. */
export const placeReferenceList: Pass = (manuscript) => {
  const { job, sections, metadata } = manuscript;
  if (job.config.referenceList === false) return void (metadata['suppress-bibliography'] = true);
  if (bibliographiesOf(job).length === 0 || userArguments(job).some((arg) => PLACED_BY_USER.test(arg)))
    return;
  if (citedKeys(manuscript).length === 0 && !metadata['nocite']) return;
  const parts = sections.flatMap(partsOf);
  const { references } = termsOf(job.config);
  const isNamed = ({ title }: Part): boolean => HEADING.test(title) || title === references;
  const hasList = ({ section, blocks }: Part): boolean => blocks.some((block) => opensList(section, block));
  const inSupplement = ({ section }: Part): boolean => isSupplement(sections, section);
  const second = parts.filter(
    (part) => SECOND_HEADING.test(part.title) || (isNamed(part) && inSupplement(part)),
  );
  const others = parts.filter((part) => !second.includes(part));
  const isPlaced = others.some((part) => hasList(part) && !inSupplement(part));
  const main = isPlaced ? undefined : others.findLast(isNamed);
  // Under a second heading with text of its own, the author has typed the list.
  const empty = second.filter((part) => !hasList(part) && endOf(part) === part.blocks[0]?.end);
  const isOnlyList = (part: Part): boolean =>
    hasList(part) ? !SECOND_HEADING.test(part.title) : second.includes(part) && isNamed(part);
  const fallback = isPlaced || main ? undefined : parts.findLast(isOnlyList);
  const wanting = new Set([
    ...empty,
    ...[main, fallback].flatMap((part) => (part && !hasList(part) ? part : [])),
  ]);
  for (const section of sections) {
    const ends = [...wanting].filter((part) => part.section === section).map(endOf);
    section.edit(ends.map((end) => ({ start: end, end, text: LIST })));
  }
  if (!isPlaced && !main && !fallback) addList(manuscript);
  shareWorks(sections);
};

function isSupplement(sections: readonly SectionText[], section: SectionText): boolean {
  return section !== sections[0] && isSupplementary(section.name);
}

function opensList({ text }: SectionText, block: Block): boolean {
  return LIST_ID.test(divAttributes(text, block)?.id ?? '');
}

function isHeading({ kind, containers }: Block): boolean {
  return kind === 'heading' && containers.length === 0;
}

function partsOf(section: SectionText): Part[] {
  return runsOf(section.scan.blocks, (_, next) => !isHeading(next)).map((blocks) => ({
    section,
    blocks,
    title: isHeading(blocks[0]) ? plainText(section.text, blocks[0].inlines) : '',
  }));
}

/** A page break or a closing fence at the end belongs after the list. */
function endOf({ blocks }: Part): number {
  const isCommand = ({ inlines }: Block): boolean =>
    inlines.every(({ kind }) => kind === 'tex' || kind === 'softbreak');
  return blocks.findLast((block) => block.kind === 'heading' || !isCommand(block))?.end ?? 0;
}

function addList(manuscript: Manuscript): void {
  const { sections } = manuscript;
  const named = sections.findIndex(({ name }) => FILE_NAME.test(name));
  const supplement = sections.findIndex((section) => isSupplement(sections, section));
  const index = named >= 0 ? named + 1 : supplement > 0 ? supplement : sections.length;
  const before = sections[index - 1]!;
  const hasHeading = named >= 0 && before.scan.blocks.some(isHeading);
  const list = (hasHeading ? '' : heading(manuscript)) + LIST;
  // In a single file, the supplement's list must not come first.
  const second =
    supplement < 0 && named < 0 ? partsOf(before).findIndex(({ title }) => SECOND_HEADING.test(title)) : -1;
  const start = partsOf(before)
    .slice(0, second + 1)
    .find(({ title }) => /^(?:supp|appendi)/i.test(title))?.blocks[0]?.start;
  if (start === undefined) sections.splice(index, 0, new SectionText('', before.path, list));
  else before.edit([{ start, end: start, text: list }]);
}

function heading({ job, sections, target }: Manuscript): string {
  const levels = sections.flatMap(({ scan }) => scan.blocks.filter(isHeading)).map(({ level = 1 }) => level);
  const isSlides = target === 'beamer' || target === 'pptx';
  const level =
    levels.length === 0 ? 1 : isSlides ? Math.min(2, Math.max(...levels)) : Math.min(...new Set(levels));
  return `${'#'.repeat(level)} ${escapeText(termsOf(job.config).references)} {.unnumbered}`;
}

/**
 * A work is listed once: in the next list after its first citation, the main text's before the supplement's.
 * The first list of the main text takes the rest, and the others name their works for filters/reference-lists.lua.
 */
function shareWorks(sections: readonly SectionText[]): void {
  const placeOf = (section: SectionText, { start }: Range): Position => ({
    file: sections.indexOf(section),
    start,
    supplement: isSupplement(sections, section),
  });
  const lists = sections.flatMap((section) =>
    section.scan.blocks
      .filter((block) => opensList(section, block))
      .map((block) => ({ ...placeOf(section, block), section, block, works: new Set<string>() })),
  );
  const main = lists.find(({ supplement }) => !supplement) ?? lists[0];
  const cited = (lists.length > 1 ? sections : []).flatMap((section) =>
    findInlines(section.scan, 'citation').flatMap(({ keys }) =>
      keys.map((key) => ({ ...placeOf(section, key), key: key.key })),
    ),
  );
  const listed = new Set<string>();
  for (const { key, file, start, supplement } of cited.toSorted(
    (a, b) => Number(a.supplement) - Number(b.supplement),
  )) {
    const own = lists.filter((list) => list.supplement === supplement);
    const next = own.find((list) => list.file > file || (list.file === file && list.start > start));
    if (!listed.has(key)) (next ?? own.at(-1) ?? main)?.works.add(key);
    listed.add(key);
  }
  for (const list of lists.toReversed()) {
    const { section, block } = list;
    const attributes = divAttributes(section.text, block);
    if (!attributes || (list === main && attributes.id === 'refs')) continue;
    const works =
      list === main ? '' : ` rev-works="${[...list.works].filter((key) => !/["\\]/.test(key)).join(' ')}"`;
    const { start, end } = attributes;
    section.edit([
      { start, end, text: block.kind === 'raw' ? `<div id="refs"${works}>` : `{#refs${works}}` },
    ]);
  }
}
