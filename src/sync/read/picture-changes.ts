// Pictures that were replaced, with tracking or without. Each becomes one edit of the picture's sign.
//
// Editors compress pictures when they save, so other bytes alone prove nothing: the two must look different.
import { statSync } from 'node:fs';
import { runsOf } from '../../base/lists.js';
import { byPosition, slice } from '../../base/ranges.js';
import { checksumOf, pack } from '../../docx/archive.js';
import { DocxPackage } from '../../docx/package.js';
import { Sign, type Piece } from '../../docx/stream.js';
import { findInlines, scan } from '../../markdown/scan.js';
import { isFile, readBytes } from '../../project/files.js';
import { imagePaths } from '../../project/images.js';
import { statePath } from '../../project/state.js';
import type { Edit } from '../review.js';
import { typedText } from '../wording.js';
import type { WorkingCopy } from '../working-copy.js';
import type { Comparison } from './comparison.js';

const PICTURES = new RegExp(Sign.image, 'g');
const REPLACED = 'Suggests another picture.';
const UNSURE = 'This picture is not the one that was sent, though the editor may only have compressed it.';

export async function withPictureChanges(
  comparison: Comparison,
  edits: readonly Edit[],
  docx: DocxPackage,
  copy: WorkingCopy,
): Promise<Edit[]> {
  const { stream, returned, sent, links, untracked, document } = comparison;
  const offsets = [...sent.text.matchAll(PICTURES)].map(({ index }) => index);
  const sentChecksums = new Map(offsets.map((at, nth) => [at, sent.pictures?.[nth]]));
  const partOf = ({ content }: Piece): string => (content?.kind === 'image' && content.target) || '';
  const replacement = (at: number, piece: Piece, { by, tracked }: Pick<Edit, 'by' | 'tracked'>): Edit => ({
    start: at,
    end: at + 1,
    typed: [piece],
    picture: document.checksumOf(partOf(piece)) ?? '',
    remark: REPLACED,
    by,
    tracked,
  });

  const result = new Set(edits);
  for (const swap of swapsIn(sent.text, edits)) {
    for (const edit of swap.edits) result.delete(edit);
    for (const { at, piece, by } of swap.pictures) result.add(replacement(at, piece, by));
  }
  for (const [index, piece] of stream.pieces.entries()) {
    if (piece.text !== Sign.image || piece.inserted || piece.deleted) continue;
    const at = links.point(returned.offsets[index] ?? 0, 'right');
    const [before, now] = [sentChecksums.get(at ?? -1), document.checksumOf(partOf(piece))];
    if (at === undefined || !before || !now || before === now) continue;
    const original = await pictureWith(before, copy);
    const { lookAlike } = await import('../../tools/likeness.js');
    const alike =
      original && (await lookAlike(original, (await docx.bytes(partOf(piece))) ?? Buffer.alloc(0)));
    const edit = replacement(at, piece, { by: [untracked], tracked: false });
    // LibreOffice writes anew whatever it cannot store as it is, and those are the formats that we cannot compare.
    const isConverted = original !== undefined && /LibreOffice/.test(document.application ?? '');
    if (alike === false) result.add(edit);
    else if (alike === undefined && !isConverted) result.add({ ...edit, remark: UNSURE, overlapped: true });
  }
  return [...result];
}

interface Swap {
  readonly edits: readonly Edit[];
  readonly pictures: readonly { readonly at: number; readonly piece: Piece; readonly by: Edit }[];
}

/** Neighbouring edits that delete some pictures and type as many, and touch nothing else but spacing. */
function swapsIn(sent: string, edits: readonly Edit[]): Swap[] {
  const isOfPictures = (edit: Edit): boolean => {
    const both = slice(sent, edit) + typedText(edit.typed);
    return (
      !edit.format && !edit.remark && both.includes(Sign.image) && both.replace(PICTURES, '').trim() === ''
    );
  };
  const adjoin = (a: Edit, b: Edit): boolean => sent.slice(a.end, b.start).trim() === '';
  return runsOf(edits.filter(isOfPictures).sort(byPosition), adjoin).flatMap((run) => {
    const gone = run.flatMap((edit) =>
      [...slice(sent, edit).matchAll(PICTURES)].map(({ index }) => edit.start + index),
    );
    const typed = run.flatMap((by) =>
      by.typed.filter(({ text, deleted }) => text === Sign.image && !deleted).map((piece) => ({ piece, by })),
    );
    const pictures = typed.map((own, nth) => ({ ...own, at: gone[nth] ?? 0 }));
    return gone.length === typed.length ? { edits: run, pictures } : [];
  });
}

/** The picture that went out, if the project's files or its last build still have it. */
async function pictureWith(
  checksum: string,
  { project, sections }: WorkingCopy,
): Promise<Buffer | undefined> {
  const paths = sections.flatMap(({ path, text }) =>
    findInlines(scan(text), 'image').flatMap(({ target }) => imagePaths(project, path, target)),
  );
  const own = paths
    .filter((path) => isFile(path) && checksum.startsWith(`${statSync(path).size}-`))
    .map(readBytes)
    .find((bytes) => checksumOf(pack(bytes)) === checksum);
  const built = statePath(project.root, 'base.docx');
  if (own || !isFile(built)) return own;
  const docx = await DocxPackage.open(built).catch(() => undefined);
  const part = docx?.partNames.find((name) => docx.checksumOf(name) === checksum);
  return part === undefined ? undefined : docx?.bytes(part);
}
