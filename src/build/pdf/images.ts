// Gives the engine each image in a format that it reads, under a name that it cannot trip over.
import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { warning } from '../../base/diagnostics.js';
import { escapeTarget } from '../../markdown/escape.js';
import { findInlines } from '../../markdown/scan.js';
import { isFile, readBytes } from '../../project/files.js';
import { decodeTarget } from '../../project/images.js';
import { imageType } from '../../tools/bitmaps.js';
import { runPandoc } from '../../tools/pandoc/index.js';
import { compileTypst } from '../../tools/typst.js';
import type { Manuscript } from '../manuscript.js';
import { bitmapBeside } from '../passes/figures.js';
import { greyBox } from '../placeholder.js';
import { scratchFile } from '../scratch.js';
import type { Job } from '../types.js';

/** From an image's decoded target to the name of a file in the job's scratch folder. */
export type StagedImages = ReadonlyMap<string, string>;

interface Picture {
  readonly type: string;
  readonly bytes: Buffer;
}

const READ_BY_LATEX = ['png', 'jpg', 'pdf', 'eps'];
const READ_BY_EITHER = [...READ_BY_LATEX, 'gif', 'webp', 'svg'];
const DATA_URI = /^data:[^,]*?(;base64)?,(.*)$/s;
const WEB_ADDRESS = /^(?:[a-z][a-z\d+.-]+:)?\/\//i;
/** A data URI would fill the screen. */
const NAME_LENGTH = 200;

export async function stageImages({ job, sections, target }: Manuscript): Promise<StagedImages> {
  const names = new Map<string, string>();
  for (const section of sections) {
    for (const image of findInlines(section.scan, 'image')) {
      const name = decodeTarget(image.target);
      if (names.has(name)) continue;
      let picture = await usablePicture(job, name, target === 'typst');
      if (typeof picture === 'string') {
        const details = {
          ...section.place(image.start),
          remedy: 'Save it in the project as PDF, PNG, JPEG or SVG.',
        };
        job.diagnostics.push(
          warning('figure-format', `the figure "${name.slice(0, NAME_LENGTH)}" ${picture}`, details),
        );
        picture = { type: 'png', bytes: greyBox() };
      }
      names.set(name, basename(scratchFile(job, `.${picture.type}`, picture.bytes)));
    }
  }
  return names;
}

/** A string says why there is none. */
async function usablePicture(job: Job, name: string, forTypst: boolean): Promise<Picture | string> {
  const isOnWeb = WEB_ADDRESS.test(name);
  if (isOnWeb && forTypst) return 'is on the web, and Typst works offline';
  const picture = isOnWeb ? await download(job, name) : readPicture(job, name);
  if (!picture)
    return isOnWeb ? 'could not be downloaded as an image' : 'is not in a format that a PDF can show';
  if (picture.type === 'png' && !picture.bytes.includes('IEND')) return 'is cut short';
  if (forTypst) return picture.type === 'eps' ? 'is EPS, which Typst cannot show' : picture;
  if (READ_BY_LATEX.includes(picture.type)) return picture;
  const file = `image.${picture.type}`;
  const source = `#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image("${file}")`;
  const result = await compileTypst({ source, root: job.scratch, files: new Map([[file, picture.bytes]]) });
  return 'pdf' in result ? { type: 'pdf', bytes: result.pdf } : `cannot be read (${result.failure.message})`;
}

/** Pandoc fetches it, as it does for Word. The embedded one has no network. */
async function download(job: Job, url: string): Promise<Picture | undefined> {
  const folder = mkdtempSync(join(job.scratch, 'download-'));
  const input = `![](${escapeTarget(url)})`;
  await runPandoc({ input, from: 'markdown', to: 'plain', args: [`--extract-media=${folder}`] });
  const [file] = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter(isFile);
  return file === undefined ? undefined : pictureOf(readBytes(file));
}

/** For a format that we do not know, a picture of the same name beside it will do. */
function readPicture(job: Job, name: string): Picture | undefined {
  const data = DATA_URI.exec(name);
  if (data) return pictureOf(Buffer.from(data[2]!, data[1] ? 'base64' : 'utf8'));
  const path = resolve(job.project.root, name);
  // Only an image that is named by reference is still missing here, and it has had its warning.
  if (!existsSync(path)) return { type: 'png', bytes: greyBox() };
  if (!path.startsWith(job.scratch)) job.inputs.add(path);
  const picture = pictureOf(readBytes(path));
  const beside = picture ? undefined : bitmapBeside(job, path);
  return beside ? pictureOf(readBytes(beside)) : picture;
}

function pictureOf(bytes: Buffer): Picture | undefined {
  const type = imageType(bytes);
  return type && READ_BY_EITHER.includes(type) ? { type, bytes } : undefined;
}
