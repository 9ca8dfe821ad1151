// The pictures of a document, and the files in figures/ that they become.
import { posix } from 'node:path';
import { TWIPS_PER_POINT, type Size } from '../base/lengths.js';
import type { Paragraph } from '../docx/model.js';
import type { DocxPackage } from '../docx/package.js';
import { textAreaOf } from '../docx/sections.js';
import { descendants, type XmlElement } from '../docx/xml.js';
import { measureBitmap } from '../tools/bitmaps.js';
import { findLibreOffice } from '../tools/libreoffice.js';
import type { Pages } from './look/pages.js';
import { frameAttributes, framesIn, loweringOf } from './picture-frames.js';
import type { TrackedToken } from './tracked.js';
import type { Losses } from './losses.js';
import { unusedName } from './names.js';

const FIGURES_FOLDER = 'figures';
const WORD_ONLY = /^\.(?:emz|wmz|pict?)$/;
const NEEDS_LIBREOFFICE = /^\.(?:emf|wmf|bmp)$/;
/** Descriptions that Word made up, and the names of files. */
const NO_DESCRIPTION = /automatically generated|AI-generated|^$|\.[a-z]{3,4}$/i;

/** What the sizes of a document's pictures are held against. */
export interface PictureSource {
  readonly pages: Pages;
  /** The part of each relationship of the main part. */
  readonly parts: ReadonlyMap<string, string>;
  /** In points, by the name of the part, for those that could be measured. */
  readonly sizes: ReadonlyMap<string, Size>;
}

export async function measurePictures(docx: DocxPackage, pages: Pages): Promise<PictureSource> {
  const pictures = (await docx.relationships(await docx.mainPart())).filter(({ kind }) => kind === 'image');
  const sizes = new Map<string, Size>();
  for (const { target } of pictures) {
    const bytes = await docx.bytes(target);
    const size = bytes && (await measureBitmap(bytes));
    if (size) sizes.set(target, size);
  }
  return { pages, sizes, parts: new Map(pictures.map(({ id, target }) => [id, target])) };
}

export class Pictures {
  /** The path from the project's root, by the name of the part. */
  readonly paths = new Map<string, string>();
  readonly #stems = new Set<string>();
  #unlabelled = 0;

  constructor(
    readonly losses: Losses,
    readonly source?: PictureSource,
  ) {}

  /** The path, and the description as a title. The first call for a part names its file. */
  targetOf({ text: part, content, paragraph }: TrackedToken, label?: string): string {
    let path = this.paths.get(part);
    if (path === undefined) {
      const extension = /^\.[a-z\d]{1,5}$/.exec(posix.extname(part).toLowerCase())?.[0] ?? '.bin';
      const stem = unusedName(label?.replace(/^\w+:/, '') ?? `image-${++this.#unlabelled}`, this.#stems);
      this.paths.set(part, (path = `${FIGURES_FOLDER}/${stem}${extension}`));
      this.#noteLosses(extension, descendants(content.run), paragraph);
    }
    const description =
      content.kind === 'image' ? content.description.replace(/[\s\p{Cc}"\\{}|`$]+/gu, ' ').trim() : '';
    return path + (label || NO_DESCRIPTION.test(description) ? '' : ` "${description}"`);
  }

  /** `{#fig:map width=50%}`, or nothing. */
  attributesOf({ content, paragraph, text: part }: TrackedToken, label?: string): string {
    const frames = framesIn(content.run);
    const frame = frames.find(({ id }) => this.source?.parts.get(id ?? '') === part) ?? frames[0];
    const room = textAreaOf(this.source?.pages.sectionOf(paragraph)).width / TWIPS_PER_POINT;
    const shown = frame
      ? frameAttributes(frame, this.source?.sizes.get(part), room > 0 ? room : undefined)
      : [];
    const attributes = [...(label ? [`#${label}`] : []), ...shown, ...(label ? [] : loweringOf(content.run))];
    return attributes.length > 0 ? `{${attributes.join(' ')}}` : '';
  }

  #noteLosses(extension: string, drawing: readonly XmlElement[], paragraph: Paragraph): void {
    if (WORD_ONLY.test(extension) || (NEEDS_LIBREOFFICE.test(extension) && !findLibreOffice()))
      this.losses.add('picture-format', paragraph);
    if (drawing.some(({ name }) => name === 'w:object')) this.losses.add('embedded-object', paragraph);
  }
}
