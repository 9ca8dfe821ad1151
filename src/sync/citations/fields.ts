// The citation fields of a returned file, each with the citation that stood in its place when the file was sent.
import { firstIndex, slice, type Range } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { Correspondence, exactPair } from '../../document/align/correspondence.js';
import { solidMatches } from '../../document/align/solid-matches.js';
import { fold } from '../../document/text.js';
import { fieldCodeHash } from '../../docx/field-codes.js';
import type { Content, Field, Paragraph, Tracked } from '../../docx/model.js';
import { Sign, type Piece } from '../../docx/stream.js';
import type { SentText } from '../../project/snapshots.js';
import { isCitationField } from '../../references/fields/read.js';
import type { ReturnedFile } from '../read/comparison.js';

export interface ReturnedCitation {
  /** The field that stays when revisions are accepted. */
  readonly field: Field;
  readonly paragraph: Paragraph;
  /** With those of a field that it replaced, since EndNote refreshes a citation by deleting and inserting it. */
  readonly contents: Content[];
  /** In the returned text, where revisions are rejected. */
  readonly range: Range;
}

export interface PairedCitation extends ReturnedCitation {
  /** The whole citation in the sent text. */
  readonly sent: Range;
  /** The "Roe " of "Roe (2020)", which the build generated but left outside the field. */
  readonly names: Content[];
  readonly namesLength: number;
}

export function citationFieldOf(content: Content | undefined): Field | undefined {
  return content?.fields.find(isCitationField);
}

/** Those that stay when revisions are accepted. One that was inserted under tracking has an empty range. */
export function returnedCitations({ stream, returned }: ReturnedFile): ReturnedCitation[] {
  const groups: ReturnedCitation[] = [];
  let previous: Piece | undefined;
  stream.pieces.forEach((piece, index) => {
    const { content, paragraph } = piece;
    const field = citationFieldOf(content);
    const range = { start: returned.offsets[index] ?? 0, end: returned.offsets[index + 1] ?? 0 };
    const last = citationFieldOf(previous?.content) && groups.at(-1);
    previous = piece;
    if (!content || !paragraph || !field) return;
    if (!last || !isOneCitation(last, field))
      return void groups.push({ field, paragraph, contents: [content], range });
    groups[groups.length - 1] = {
      field: field.deleted ? last.field : field,
      paragraph,
      contents: [...last.contents, content],
      range: { start: last.range.start, end: range.end },
    };
  });
  return groups.filter(({ contents }) => contents.some(({ deleted }) => !deleted));
}

function isOneCitation({ field: before, contents }: ReturnedCitation, field: Field): boolean {
  const fields = new Set(contents.map(citationFieldOf));
  const isReplacement = (before.deleted && field.inserted) ?? (before.inserted && field.deleted);
  return fields.has(field) || (fields.size === 1 && isReplacement !== undefined);
}

/** Whether the field's code is not one that went out. Snapshots of format 1 may not know the codes. */
export function hasNewCode(field: Field, { fieldCodes }: SentText): boolean {
  return fieldCodes !== undefined && !fieldCodes.includes(fieldCodeHash(field));
}

/** Whether it bears a revision by someone who had none in the file when it was sent. */
export function hasNewRevision({ inserted, deleted }: Tracked, { changes }: SentText): boolean {
  return [inserted, deleted].some(
    (revision) => revision && !changes.some(({ author }) => author === revision.author),
  );
}

/** The texts are aligned with all that is generated as atoms, so that a citation's wording plays no part. */
export function pairCitations(
  citations: readonly ReturnedCitation[],
  file: ReturnedFile,
  sent: SentText,
): PairedCitation[] {
  const withAtoms = ({ text, generated }: SentText): View =>
    new View(
      fold(text),
      generated.map(({ start, end }) => ({ start, end, text: Sign.atom })),
    );
  const { stream, returned } = file;
  const [now, before] = [withAtoms(returned), withAtoms(sent)];
  const links = new Correspondence(solidMatches(now.text, before.text).map(exactPair));
  return citations.flatMap((citation): PairedCitation[] => {
    const whole = returned.generated[firstIndex(returned.generated, ({ end }) => end > citation.range.start)];
    const at = whole && links.point(now.fromSource(whole.start), 'right');
    if (!whole || at === undefined || before.text[at] !== Sign.atom) return [];
    const range = before.rangeToSource({ start: at, end: at + 1 });
    const namesText = returned.text.slice(whole.start, citation.range.start);
    if (!fold(slice(sent.text, range)).startsWith(fold(namesText))) return [];
    const pieces = stream.pieces.slice(
      firstIndex(returned.offsets, (offset) => offset > whole.start) - 1,
      firstIndex(returned.offsets, (offset) => offset >= citation.range.start),
    );
    const names = pieces.flatMap(({ content }) => content ?? []);
    // A second field within one generated stretch was added there.
    if (names.some(citationFieldOf)) return [];
    return [{ ...citation, sent: range, names, namesLength: namesText.length }];
  });
}

/** A range of the sent text as content of the returned file, modelled on `like`. */
export function sentContents(sent: SentText, range: Range, like: Content): Content[] {
  const styled = sent.styles.filter(({ start, end }) => start < range.end && end > range.start);
  const edges = [range.start, ...styled.flatMap(({ start, end }) => [start, end]), range.end].map((edge) =>
    Math.min(Math.max(edge, range.start), range.end),
  );
  return edges.slice(1).flatMap((end, index): Content[] => {
    const start = edges[index] ?? end;
    const { style = 0, link } = styled.find((own) => own.start <= start && start < own.end) ?? {};
    const { run, fields } = like;
    return start < end ? [{ kind: 'text', text: sent.text.slice(start, end), style, link, run, fields }] : [];
  });
}
