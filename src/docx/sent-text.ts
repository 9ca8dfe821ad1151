// The text of a document with all revisions rejected, and the snapshot made from it.
import { saveSnapshot, SNAPSHOT_PROPERTY, type SentText, type Snapshot } from '../project/snapshots.js';
import { fieldCodeHash, isAddInField } from './field-codes.js';
import { hyperlinkOf } from './fields.js';
import { layoutOf, type Layout } from './layout.js';
import type { Field, Revision, WordDocument } from './model.js';
import type { DocxPackage } from './package.js';
import { setCustomProperty } from './properties.js';
import { readDocument } from './reader.js';
import { equationText, Sign, streamOf, type Piece, type Stream } from './stream.js';
import { revisionOf } from './tracking.js';
import { child, descendants } from './xml.js';

export interface RejectedText extends SentText {
  /** Where each piece starts in `text`, and the text's length at the end. A piece that is left out has no length. */
  readonly offsets: readonly number[];
  readonly layout: Layout;
}

export function nothingSent(): SentText {
  return { text: '', styles: [], generated: [], equations: [], changes: [], reformatted: [], comments: [] };
}

/** Empty paragraphs are left out, since Markdown has none and editors add and drop them freely. */
export function rejectedText(
  stream: Stream,
  document: Pick<WordDocument, 'comments' | 'checksumOf'>,
): RejectedText {
  const sent = nothingSent();
  const pictures: string[] = [];
  const offsets: number[] = [];
  const fields = new Set<Field>();
  let previous: Piece | undefined;
  for (const piece of stream.pieces) {
    const start = sent.text.length;
    offsets.push(start);
    const isEmptyLine = piece.text === Sign.lineEnd && (previous?.text ?? Sign.lineEnd) === Sign.lineEnd;
    const end = piece.inserted || isEmptyLine ? start : start + piece.text.length;
    noteChange(sent.changes, piece, start, end);
    for (const field of piece.content?.fields ?? []) fields.add(field);
    if (end === start) continue;
    sent.text += piece.text;
    noteReformatting(sent.reformatted, lookRevision(piece), start, end);
    const { style, link } = lookBefore(piece);
    const styled = sent.styles.at(-1);
    if (styled?.end === start && styled.style === style && styled.link === link) styled.end = end;
    else if (style || link) sent.styles.push({ start, end, style, link });
    if (piece.generator && piece.generator === previous?.generator) sent.generated.at(-1)!.end = end;
    else if (piece.generator) sent.generated.push({ start, end });
    if (piece.content?.kind === 'math') sent.equations.push(equationText(piece.content.run, 'w:ins'));
    if (piece.content?.kind === 'image') pictures.push(document.checksumOf(piece.content.target ?? '') ?? '');
    previous = piece;
  }
  sent.comments = document.comments.map(({ author, characters, resolved }) => ({
    author,
    text: characters,
    resolved,
  }));
  offsets.push(sent.text.length);
  const hidden = stream.hidden.map(({ text }) => text).join('');
  const fieldCodes = [...fields].filter(isAddInField).map(fieldCodeHash);
  return { ...sent, fieldCodes, pictures, hidden, offsets, layout: layoutOf(stream, offsets) };
}

/** A piece's formatting and external link before its tracked changes. */
export function lookBefore({ content }: Piece): { style: number; link: string | undefined } {
  if (!content) return { style: 0, link: undefined };
  const linkedLater = content.fields.some((field) => field.inserted && hyperlinkOf(field));
  const link = linkedLater || content.link?.startsWith('#') ? undefined : content.link;
  return { style: content.styleChange?.before ?? content.style, link };
}

/** The revision by which a piece that stays got another look: formatting, a link, or the inside of an equation. */
export function lookRevision({ content, paragraph }: Piece): Revision | undefined {
  if (!content) return revisionOf(child(paragraph?.element, 'w:pPr', 'w:pPrChange'));
  if (content.kind === 'math')
    return revisionOf(descendants(content.run).find(({ name }) => name === 'w:ins' || name === 'w:del'));
  const link = content.fields.find((field) => (field.inserted ?? field.deleted) && hyperlinkOf(field));
  return content.styleChange?.revision ?? link?.inserted ?? link?.deleted;
}

function noteReformatting(
  known: SentText['reformatted'],
  revision: Revision | undefined,
  start: number,
  end: number,
): void {
  const last = known.at(-1);
  if (last?.end === start && last.author === revision?.author) last.end = end;
  else if (revision) known.push({ start, end, author: revision.author });
}

function noteChange(changes: SentText['changes'], piece: Piece, start: number, end: number): void {
  const revision = piece.deleted ?? piece.inserted;
  if (!revision || (piece.deleted && piece.inserted)) return;
  const text = piece.inserted ? piece.text : '';
  const last = changes.at(-1);
  if (last?.end === start && last.author === revision.author)
    Object.assign(last, { end, text: last.text + text });
  else changes.push({ start, end, text, author: revision.author });
}

/** All that a snapshot keeps of a document. */
export function sentTextOf(document: WordDocument): SentText {
  const sent: SentText & { offsets?: unknown } = rejectedText(streamOf(document), document);
  delete sent.offsets;
  return sent;
}

/** Stores what a sync needs to know about this Word file, and returns the snapshot's id. */
export function snapshotDocument(
  root: string,
  document: WordDocument,
  draft: Omit<Snapshot, 'sent'>,
): string {
  return saveSnapshot(root, { ...draft, created: document.created, sent: sentTextOf(document) });
}

/** Snapshots a finished Word file and names the snapshot inside it. Call it last, just before saving. */
export async function stampDocument(
  root: string,
  docx: DocxPackage,
  draft: Omit<Snapshot, 'sent'>,
): Promise<string> {
  const id = snapshotDocument(root, await readDocument(docx), draft);
  await setCustomProperty(docx, SNAPSHOT_PROPERTY, id);
  return id;
}
