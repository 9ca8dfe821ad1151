// Edits of a generated reference list. A corrected fact is a comment that names the work's key.
// All else that one reviewer did to the list, such as a new style or new numbers, is one summary.
import { lineAround } from '../../base/lines.js';
import { groupBy } from '../../base/lists.js';
import { overlaps, slice, type Range } from '../../base/ranges.js';
import { count } from '../../base/words.js';
import { readable } from '../../document/text.js';
import { Sign } from '../../docx/stream.js';
import type { BibliographyEntry } from '../../references/bibliography.js';
import type { Mapping } from '../place/mapping.js';
import type { Edit } from '../review.js';
import { describeEdit } from '../wording.js';
import { describeDifference, differencesOf } from './differences.js';
import { inPlaceOf, isGenerated, linesWithin, rewritten } from './generated-lines.js';
import { factChange, termsOf, type FactChange } from './reference-facts.js';

export type WorkFinder = (entry: string) => BibliographyEntry | undefined;

interface Entry {
  /** Its number in the list, as it is printed. */
  readonly label: string;
  readonly text: string;
  readonly work: BibliographyEntry | undefined;
}

interface EditedEntry extends FactChange {
  readonly old: Entry;
  readonly new: Entry;
}

const YEAR = /(?<!\d)(?:1[6-9]|20)\d\d(?!\d)|\bn\.d\.|\bin press\b/i;
const HEADING = /^[\d.\s]*(?:references?(?: cited| list)?|bibliography|(?:literature|works) cited)\W*$/i;
const LABEL = /^\s*(?:\[\d+\]|\(\d+\)|\d{1,3}[.)\s])\s*/;
/** What is done to this many entries is the style of the list, and not a correction of one. */
const MANY = 3;
/** Entries that share this much of their terms are one. */
const SAME_ENTRY = 0.6;
const QUOTED_DIFFERENCES = 3;

/** Worth reading the bibliography for. */
export function mayBeReference(mapping: Mapping, line: Range): boolean {
  const text = slice(mapping.review.sent.text, line);
  return YEAR.test(text) && !text.includes(Sign.cellEnd) && isGenerated(mapping, line);
}

/** The generated lines around this one, from the first reference to the last. Absent if they are something else. */
export function referenceListAround(mapping: Mapping, line: Range, workOf: WorkFinder): Range | undefined {
  const { text, generated } = mapping.review.sent;
  let { start, end } = line;
  while (start > 0 && isGenerated(mapping, lineAround(text, start - 1)))
    start = lineAround(text, start - 1).start;
  while (end < text.length && isGenerated(mapping, lineAround(text, end))) end = lineAround(text, end).end;
  const lines = linesWithin(text, { start: lineAround(text, Math.max(0, start - 1)).start, end });
  const heading = lines.findIndex((own) => HEADING.test(slice(text, own)));
  const isField = (own: Range): boolean =>
    generated.some((field) => overlaps(field, own) && field.end > own.end);
  const references = lines.filter((own, index) => {
    const isUnderHeading = heading >= 0 && index > heading;
    return mayBeReference(mapping, own) && (isUnderHeading || isField(own) || workOf(slice(text, own)));
  });
  const [first, last] = [references[0], references.at(-1)];
  return first && last && { start: first.start, end: last.end };
}

/** The comments for one reviewer's edits of the list. */
export function summariseList(sent: string, list: Range, edits: readonly Edit[], workOf: WorkFinder): Edit[] {
  const [first] = edits;
  if (!first) return [];
  const { pairs, added, removed } = pairEntries(
    entriesOf(slice(sent, list), workOf),
    entriesOf(rewritten(sent, list, edits), workOf),
  );
  const edited = pairs
    .filter((pair) => pair.old.text !== pair.new.text)
    .map((pair) => ({ ...pair, ...factChange(pair.old.text, pair.new.text, pair.old.work) }));
  const completed = asStyle(edited.filter(({ gained, replaces }) => gained.length > 0 && !replaces));
  const shortened = asStyle(edited.filter(({ lost }) => lost.length > 0));
  const isCorrected = (entry: EditedEntry): boolean =>
    (entry.gained.length > 0 && !completed.includes(entry)) ||
    (entry.lost.length > 0 && !shortened.includes(entry));
  const restyled = asStyle(edited.filter((entry) => !isCorrected(entry)));
  const renumbered = pairs.filter((pair) => pair.old.label !== pair.new.label);
  const formats = groupBy(
    edits.filter(({ format, remark }) => format ?? remark),
    (edit) => edit.remark ?? [edit.format?.add, edit.format?.remove, typeof edit.format?.link].join(),
  );
  const lineOf = (edit: Edit): string => slice(sent, lineAround(sent, edit.start));
  const entriesIn = (own: readonly Edit[]): string[] => [...new Set(own.map(lineOf))];
  // A new style formats a stop or a volume here and there. Italic words in one entry are somebody's correction.
  const followsStyle = (edit: Edit): boolean =>
    restyled.length > 0 && !edit.remark && !/\p{L}/u.test(slice(sent, edit));
  const reformatted = [...formats.values()].filter(
    (own) => entriesIn(own).length >= MANY || own.every(followsStyle),
  );

  const isRegenerated =
    restyled.length + renumbered.length + reformatted.length > 0 || added.length + removed.length >= MANY;
  const additions = added.map((entry) => `adding “${entry.text}”${entry.work ? ` (${entry.work.key})` : ''}`);
  const deletions = removed.map((entry) => `deleting ${entry.work?.key ?? `“${entry.text}”`}`);
  const summary = [
    ...(renumbered.length > 0 ? [`new numbers for ${entries(renumbered)}`] : []),
    ...restyled.slice(0, 1).map((entry) => `another style for ${entries(restyled)}, ${exampleOf(entry)}`),
    ...reformatted.flatMap((own) =>
      own
        .slice(0, 1)
        .map(
          (edit) =>
            `other formatting in ${entries(entriesIn(own))}, such as ${bare(describeEdit(sent, edit))}`,
        ),
    ),
    ...restyled
      .filter(({ gained }) => gained.length > 0)
      .map((entry) => `${differences(entry)} in ${nameOf(entry.old)}`),
    ...deletions,
    ...additions,
  ];
  const remarks = [
    ...(isRegenerated
      ? [`Suggests, for the reference list: ${summary.join('; ')}.`]
      : summary.map((what) => `Suggests ${what} in the reference list.`)),
    ...edited
      .filter((entry) => !restyled.includes(entry))
      .map(
        (entry) =>
          `Suggests ${differences(entry)} in the reference ${nameOf(entry.old)}, to read “${entry.new.text}”`,
      ),
  ];
  const others = [...formats.values()].filter((own) => !reformatted.includes(own)).flat();
  return [
    ...remarks.map((remark) => inPlaceOf(first, remark)),
    ...others.map((edit) => {
      const names = entriesOf(lineOf(edit), workOf).map(nameOf);
      return inPlaceOf(edit, `Suggests ${bare(describeEdit(sent, edit))} in the reference ${names.join()}.`);
    }),
  ];
}

function asStyle<T>(alike: readonly T[]): readonly T[] {
  return alike.length >= MANY ? alike : [];
}

function entriesOf(list: string, workOf: WorkFinder): Entry[] {
  return list
    .split(Sign.lineEnd)
    .map((line) => ({ label: LABEL.exec(line)?.[0].trim() ?? '', text: readable(line.replace(LABEL, '')) }))
    .filter(({ text }) => text !== '')
    .map((entry) => ({ ...entry, work: workOf(entry.text) }));
}

/** By their text, then by their work, then by their likeness: a list may be sorted anew. */
function pairEntries(
  old: readonly Entry[],
  wanted: readonly Entry[],
): { pairs: Pick<EditedEntry, 'old' | 'new'>[]; added: Entry[]; removed: Entry[] } {
  const pairs: Pick<EditedEntry, 'old' | 'new'>[] = [];
  const [removed, added] = [new Set(old), new Set(wanted)];
  const terms = new Map([...old, ...wanted].map((entry) => [entry, new Set(termsOf(entry.text))]));
  const likeness = (a: Entry, b: Entry): number => {
    const [x = new Set<string>(), y = new Set<string>()] = [terms.get(a), terms.get(b)];
    const isOtherWork = a.work && b.work && a.work !== b.work;
    return isOtherWork ? 0 : [...x].filter((term) => y.has(term)).length / Math.max(x.size, y.size, 1);
  };
  const searches: ((entry: Entry, others: Entry[]) => Entry | undefined)[] = [
    (entry, others) => others.find(({ text }) => text === entry.text),
    (entry, others) => entry.work && others.find(({ work }) => work === entry.work),
    (entry, others) =>
      others
        .filter((other) => likeness(entry, other) >= SAME_ENTRY)
        .sort((a, b) => likeness(entry, b) - likeness(entry, a))[0],
  ];
  for (const search of searches) {
    for (const entry of removed) {
      const partner = search(entry, [...added]);
      if (!partner) continue;
      pairs.push({ old: entry, new: partner });
      removed.delete(entry);
      added.delete(partner);
    }
  }
  return { pairs, added: [...added], removed: [...removed] };
}

/** Where the style changed as well, only those that hold a fact. */
function differences(entry: EditedEntry): string {
  const all = differencesOf(entry.old.text, entry.new.text);
  const facts = new Set([...entry.gained, ...entry.lost]);
  const factual = all.filter((own) => termsOf(`${own.old} ${own.new}`).some((term) => facts.has(term)));
  return (all.length > QUOTED_DIFFERENCES && factual.length > 0 ? factual : all)
    .map(describeDifference)
    .join(', ');
}

function exampleOf(entry: EditedEntry): string {
  const isSlight = differencesOf(entry.old.text, entry.new.text).length === 1;
  return isSlight ? `such as ${differences(entry)} in ${nameOf(entry.old)}` : `as in “${entry.new.text}”`;
}

function nameOf({ work, text }: Entry): string {
  return work?.key ?? `“${text.split(' ').slice(0, 4).join(' ')}…”`;
}

function entries(list: readonly unknown[]): string {
  return count(list.length, 'entry', 'entries');
}

function bare(suggestion: string): string {
  return suggestion.replace(/^Suggests |\.$/g, '');
}
