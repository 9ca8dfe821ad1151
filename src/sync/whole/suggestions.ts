// A whole edit that cannot land, as edits to be put into words: one for each stretch that a reader takes in at once.
import { runsOf } from '../../base/lists.js';
import { overlaps, slice, type Range } from '../../base/ranges.js';
import { ATOM_SIGN, readable, wholeWords, WORD_CHARACTER } from '../../document/text.js';
import type { Piece } from '../../docx/stream.js';
import type { SentText } from '../../project/snapshots.js';
import { changesText, type Edit } from '../review.js';
import { describeMove, typedText } from '../wording.js';
import { areClose, type WholeEdit } from './group.js';

/** `edits` are those of the whole edit that today's text still lacks, in order. */
export function suggestionsFor(
  { text: sent, styles }: SentText,
  whole: WholeEdit,
  edits: readonly Edit[],
): Edit[] {
  if (!edits.every(changesText)) return [...edits];
  const readTogether = (first: Edit, second: Edit): boolean =>
    first.by[0].author === second.by[0].author && areClose(sent, first, second);
  const joined = runsOf(edits, readTogether)
    .map((run) => joinedEdit(sent, run))
    .flatMap((edit) => unlessRetyped({ text: sent, styles }, edit));
  if (whole.moves.length === 0) return joined;

  const moved = new Set<Edit>();
  const described = joined.map((edit) => {
    const typed = edit.start === edit.end ? readable(typedText(edit.typed)) : '';
    const origin = joined.find((other) => other.typed.length === 0 && readable(slice(sent, other)) === typed);
    if (typed === '' || !origin) return edit;
    moved.add(origin);
    return { ...edit, remark: describeMove(sent, edit) };
  });
  return described.filter((edit) => !moved.has(edit));
}

/** Words that were only typed again suggest their new formatting, or nothing. */
function unlessRetyped({ text, styles }: Pick<SentText, 'text' | 'styles'>, edit: Edit): Edit[] {
  const typed = typedText(edit.typed);
  if (typed !== slice(text, edit) || ATOM_SIGN.test(typed) || edit.typed.some(({ generator }) => generator))
    return [edit];
  const bitsOf = (parts: readonly ({ style: number } | undefined)[]): number =>
    parts.reduce((bits, part) => bits | (part?.style ?? 0), 0);
  const [before, after] = [
    bitsOf(styles.filter((styled) => overlaps(styled, edit))),
    bitsOf(edit.typed.map(({ content }) => content)),
  ];
  const link = edit.typed.find(({ content }) => content?.link && !content.link.startsWith('#'))?.content
    ?.link;
  const format = { add: after & ~before, remove: before & ~after, link };
  return before === after && link === undefined ? [] : [{ ...edit, typed: [], format }];
}

/** One edit with the effect of them all. It takes in the rest of a word that it adds letters to. */
function joinedEdit(sent: string, edits: readonly Edit[]): Edit {
  const [first, last] = [edits[0]!, edits.at(-1)!];
  const isLetter = (character = ''): boolean => WORD_CHARACTER.test(character);
  const wordAt = (offset: number): Range => wholeWords(sent, { start: offset, end: offset + 1 });
  const extendsLeft = isLetter(sent[first.start - 1]) && isLetter(typedText(first.typed)[0]);
  const extendsRight = isLetter(sent[last.end]) && isLetter(typedText(last.typed).at(-1));
  const start = extendsLeft ? wordAt(first.start - 1).start : first.start;
  const end = extendsRight ? wordAt(last.end).end : last.end;
  const kept = (from: number, to: number): Piece[] =>
    from < to ? [{ text: sent.slice(from, to), paragraph: undefined }] : [];
  const typed = edits.flatMap((edit, index) => [
    ...kept(edits[index - 1]?.end ?? start, edit.start),
    ...edit.typed,
  ]);
  return { ...first, start, end, typed: [...typed, ...kept(last.end, end)] };
}
