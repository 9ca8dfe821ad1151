// Finds the file of every image, and stands a grey box in for one that is missing.
import { extname, join, resolve } from 'node:path';
import { warning } from '../../base/diagnostics.js';
import { contentHash } from '../../base/hash.js';
import type { Splice } from '../../base/ranges.js';
import { escapeTarget } from '../../markdown/escape.js';
import { latexArguments } from '../../markdown/latex.js';
import { findInlines } from '../../markdown/scan.js';
import type { InlineOf } from '../../markdown/types.js';
import { isFile } from '../../project/files.js';
import { decodeTarget, IMAGE_EXTENSIONS, imagePaths, isRemote } from '../../project/images.js';
import { nameIn } from '../../project/project.js';
import { findProgram, run } from '../../tools/run.js';
import type { SectionText } from '../section-text.js';
import { isLatex, type Manuscript, type Pass } from '../manuscript.js';
import { greyBox } from '../placeholder.js';
import { scratchFile } from '../scratch.js';
import { userArguments } from '../settings.js';
import type { Job } from '../types.js';

const BITMAPS = ['.png', '.jpg', '.jpeg'];
/** Enough for print at the figure's own size. */
const DOTS_PER_INCH = '200';

export const findFigures: Pass = async (manuscript) => {
  for (const section of manuscript.sections) {
    if (isLatex(manuscript.target)) noteLatexInputs(manuscript.job, section);
    if (!section.text.includes('![')) continue;
    if (manuscript.job.greyPictures) {
      const grey = scratchFile(manuscript.job, '.png', greyBox()).replaceAll('\\', '/');
      section.edit(findInlines(section.scan, 'image').map((image) => retarget(image, grey)));
      continue;
    }
    const images = findInlines(section.scan, 'image').filter(({ target }) => !isRemote(target));
    const splices = [];
    for (const image of images) splices.push(...(await settle(manuscript, section, image)));
    section.edit(splices);
  }
};

async function settle(
  manuscript: Manuscript,
  section: SectionText,
  image: InlineOf<'image'>,
): Promise<Splice[]> {
  const { job, target } = manuscript;
  const written = decodeTarget(image.target);
  const warn = (rule: string, message: string, remedy: string): void =>
    void job.diagnostics.push(
      warning(rule, `the figure "${written}" ${message}`, { ...section.place(image.start), remedy }),
    );
  let path = firstFile(job, imagePaths(job.project, section.path, image.target, userArguments(job)));
  if (path === undefined) {
    warn('missing-figure', 'does not exist', 'Correct the path, which counts from the folder of rev.yaml.');
  } else if (!isLatex(target) && (target === 'typst' ? /\.eps$/i : /\.(?:pdf|eps)$/i).test(path)) {
    path = await asBitmap(job, path);
    if (!path)
      warn('figure-format', `cannot be shown in ${job.format}`, 'Save a PNG of the same name beside it.');
  }
  if (path === resolve(job.project.root, written) || (!path && job.format === 'tex')) return [];
  path ??= scratchFile(job, '.png', greyBox());
  const name = path.startsWith(job.scratch) ? path.replaceAll('\\', '/') : nameIn(job.project.root, path);
  return [retarget(image, name)];
}

/** Points the image at another file. */
export function retarget(image: InlineOf<'image'>, name: string): Splice {
  const address = escapeTarget(name.replace(/[%#?]/g, encodeURIComponent));
  if (image.targetRange) return { ...image.targetRange, text: address };
  // `![Map][name]` has its path elsewhere, perhaps shared with a link.
  return { start: image.inner.end, end: image.attributes?.start ?? image.end, text: `](${address})` };
}

function firstFile(job: Job, candidates: readonly string[]): string | undefined {
  return candidates.find((path) => {
    job.inputs.add(path);
    return isFile(path);
  });
}

/** A PNG or JPEG of the same name, which the author put there for the formats that need one. */
export function bitmapBeside(job: Job, path: string): string | undefined {
  const stem = path.slice(0, path.length - extname(path).length);
  return firstFile(
    job,
    BITMAPS.map((ending) => stem + ending).filter((other) => other !== path),
  );
}

/** Word and browsers show no PDF or EPS: take a bitmap of the same name, or make one with poppler. */
export async function asBitmap(job: Job, path: string): Promise<string | undefined> {
  const sibling = bitmapBeside(job, path);
  const poppler = /\.pdf$/i.test(path) ? findProgram('pdftoppm') : undefined;
  if (sibling || !poppler) return sibling;
  const made = join(job.scratch, contentHash(path));
  const { code } = await run(poppler, ['-png', '-r', DOTS_PER_INCH, '-singlefile', '-cropbox', path, made]);
  return code === 0 ? `${made}.png` : undefined;
}

/** Files that LaTeX itself will read. */
function noteLatexInputs(job: Job, { text }: SectionText): void {
  for (const { argument } of latexArguments(text, '(?:includegraphics|includepdf|input|include)')) {
    for (const ending of ['', '.tex', ...IMAGE_EXTENSIONS])
      job.inputs.add(resolve(job.project.root, argument.trim() + ending));
  }
}
