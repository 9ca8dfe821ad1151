// The pictures of a document, and the files in figures/ that they become.
import { posix } from 'node:path';
import { descendants, type XmlElement } from '../docx/xml.js';
import type { TrackedToken } from './tracked.js';
import type { Losses } from './losses.js';
import { unusedName } from './names.js';

const FIGURES_FOLDER = 'figures';
/** Six inches in EMU, about the width of the text on a page. */
const TEXT_WIDTH = 6 * 914_400;
/** A picture that fills this share of the text's width needs no width of its own. */
const FULL_PERCENT = 85;
const WORD_ONLY = /^\.(?:emf|wmf|emz|wmz|tiff?|bmp|pict?)$/;
/** Descriptions that Word made up, and the names of files. */
const NO_DESCRIPTION = /automatically generated|AI-generated|^$|\.[a-z]{3,4}$/i;

export class Pictures {
  /** The path from the project's root, by the name of the part. */
  readonly paths = new Map<string, string>();
  readonly #stems = new Set<string>();
  #unlabelled = 0;

  constructor(readonly losses: Losses) {}

  /** The path, and the description as a title. The first call for a part names its file. */
  targetOf({ text: part, content }: TrackedToken, label?: string): string {
    let path = this.paths.get(part);
    if (path === undefined) {
      const extension = /^\.[a-z\d]{1,5}$/.exec(posix.extname(part).toLowerCase())?.[0] ?? '.bin';
      const stem = unusedName(label?.replace(/^\w+:/, '') ?? `image-${++this.#unlabelled}`, this.#stems);
      this.paths.set(part, (path = `${FIGURES_FOLDER}/${stem}${extension}`));
      this.#noteLosses(extension, descendants(content.run));
    }
    const description =
      content.kind === 'image' ? content.description.replace(/[\s\p{Cc}"\\{}|`$]+/gu, ' ').trim() : '';
    return path + (label || NO_DESCRIPTION.test(description) ? '' : ` "${description}"`);
  }

  /** `{#fig:map width=50%}`, or nothing. */
  attributesOf({ content }: TrackedToken, label?: string): string {
    const width = (content.kind === 'image' && content.width) || TEXT_WIDTH;
    const percent = Math.max(1, Math.round((100 * width) / TEXT_WIDTH));
    const attributes = [label && `#${label}`, percent < FULL_PERCENT && `width=${percent}%`].filter(Boolean);
    return attributes.length > 0 ? `{${attributes.join(' ')}}` : '';
  }

  #noteLosses(extension: string, drawing: readonly XmlElement[]): void {
    const crops = ({ name, attributes }: XmlElement): boolean =>
      name === 'a:srcRect' && Object.values(attributes).some((edge) => parseFloat(edge) > 0);
    if (WORD_ONLY.test(extension)) this.losses.add('picture-format');
    if (drawing.some(({ name }) => name === 'w:object')) this.losses.add('embedded-object');
    if (drawing.some(crops)) this.losses.add('cropped-picture');
  }
}
