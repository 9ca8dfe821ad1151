// Gives each format a copy of any picture that it could not show as the author means it.
import { extname, resolve } from 'node:path';
import { errorMessage, warning } from '../../base/diagnostics.js';
import type { Splice } from '../../base/ranges.js';
import { findInlines } from '../../markdown/scan.js';
import type { InlineOf } from '../../markdown/types.js';
import { isFile, readBytes } from '../../project/files.js';
import { decodeTarget, isRemote } from '../../project/images.js';
import { imageType, measureBitmap } from '../../tools/bitmaps.js';
import { findLibreOffice } from '../../tools/libreoffice.js';
import type { Manuscript, Pass, Target } from '../manuscript.js';
import { asBitmap, bitmapBeside, retarget } from '../passes/figures.js';
import { greyBox } from '../placeholder.js';
import { scratchFile } from '../scratch.js';
import type { SectionText } from '../section-text.js';
import { faultsIn, isTransformed, transformOf, type Transform } from './attributes.js';

const METAFILES = ['emf', 'wmf', 'bmp'];
const NOT_IN_PDF = ['tiff', 'avif', ...METAFILES];
const UNREADABLE: Readonly<Record<Target, readonly string[]>> = {
  docx: ['webp', 'avif'],
  pptx: ['webp', 'avif'],
  html: ['tiff', 'emf', 'wmf'],
  latex: NOT_IN_PDF,
  beamer: NOT_IN_PDF,
  typst: NOT_IN_PDF,
};
const UNCHANGED: Transform = { crop: undefined, flip: undefined, rotate: 0 };
/** Every format shows these, so a large figure need not be read. */
const PLAIN_FILE = /\.(?:png|pdf|svg|gif|eps)$/i;

interface Use {
  readonly section: SectionText;
  readonly image: InlineOf<'image'>;
  readonly transform: Transform;
  /** What the copy is made from. Undefined when nothing here can draw it. */
  bytes: Buffer | undefined;
}

export const adaptPictures: Pass = async (manuscript) => {
  const uses: Use[] = [];
  for (const section of manuscript.sections.filter(({ text }) => text.includes('!['))) {
    for (const image of findInlines(section.scan, 'image')) {
      const use = await useOf(manuscript, section, image);
      if (use) uses.push(use);
    }
  }
  await drawOfficePictures(manuscript, uses);
  for (const section of new Set(uses.map((use) => use.section))) {
    const splices: Splice[] = [];
    for (const use of uses.filter((each) => each.section === section)) {
      const copy = await copyOf(manuscript, use);
      const path = scratchFile(manuscript.job, `.${imageType(copy)}`, copy);
      splices.push(retarget(use.image, path.replaceAll('\\', '/')));
    }
    section.edit(splices);
  }
};

/** Undefined when the format can take the file as it is. */
async function useOf(
  manuscript: Manuscript,
  section: SectionText,
  image: InlineOf<'image'>,
): Promise<Use | undefined> {
  const { job, target } = manuscript;
  const values = image.attributes?.values ?? {};
  for (const [name, expected] of faultsIn(values))
    warn(manuscript, { section, image }, `has a ${name} that cannot be read`, `Write ${expected}.`);
  // Word crops and turns by itself.
  const transform = target === 'docx' ? UNCHANGED : transformOf(values);
  const path = resolve(job.project.root, decodeTarget(image.target));
  if (job.format === 'tex' || isRemote(image.target) || !isFile(path)) {
    if (isTransformed(transform))
      warn(
        manuscript,
        { section, image },
        `is not cropped or turned in ${job.format}`,
        'Edit the file itself.',
      );
    return undefined;
  }
  if (PLAIN_FILE.test(extname(path)) && !isTransformed(transform)) return undefined;
  const bytes = readBytes(path);
  const type = imageType(bytes) ?? '';
  const isUnreadable = UNREADABLE[target].includes(type);
  // Of all readers only browsers agree on what a camera's note about the orientation means.
  const mayBeTurned = type === 'jpg' && target !== 'html' && bytes.includes('Exif');
  const isTurned = mayBeTurned && (await measureBitmap(bytes))?.isTurned;
  if (!isUnreadable && !isTurned && !isTransformed(transform)) return undefined;
  const standIn = /^(?:pdf|eps)$/.test(type)
    ? await asBitmap(job, path)
    : isUnreadable && bitmapBeside(job, path);
  return { section, image, transform, bytes: standIn ? readBytes(standIn) : bytes };
}

async function drawOfficePictures({ job }: Manuscript, uses: readonly Use[]): Promise<void> {
  const wanted = uses.flatMap((use) =>
    use.bytes && METAFILES.includes(imageType(use.bytes) ?? '') ? { use, bytes: use.bytes } : [],
  );
  if (wanted.length === 0) return;
  const { drawMetafiles } = await import('./metafiles.js');
  const drawn = await drawMetafiles(
    job.project.root,
    wanted.map(({ bytes }) => bytes),
  );
  wanted.forEach(({ use }, index) => (use.bytes = drawn[index]));
}

async function copyOf(manuscript: Manuscript, use: Use): Promise<Buffer> {
  const { bytes, transform } = use;
  const beside = 'a PNG of the same name beside it';
  const fail = (reason: string, remedy: string): Buffer => {
    warn(manuscript, use, `cannot be shown in ${manuscript.job.format}${reason}`, remedy);
    return greyBox();
  };
  if (!bytes)
    return fail('', findLibreOffice() ? `Save ${beside}.` : `Install LibreOffice, or save ${beside}.`);
  if (imageType(bytes) === 'png' && !isTransformed(transform)) return bytes;
  const { redraw } = await import('./redraw.js');
  return redraw(bytes, transform).catch((error: unknown) =>
    fail(` (${errorMessage(error).split('\n')[0]})`, `Save ${beside}.`),
  );
}

function warn(
  { job }: Manuscript,
  { section, image }: Pick<Use, 'section' | 'image'>,
  message: string,
  remedy: string,
): void {
  const details = { ...section.place(image.start), remedy };
  job.diagnostics.push(
    warning('figure-format', `the figure "${decodeTarget(image.target)}" ${message}`, details),
  );
}
