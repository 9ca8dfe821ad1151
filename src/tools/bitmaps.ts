// Measures, draws and converts pictures with sharp, which loads only when one needs it.
import type { Sharp, SharpOptions } from 'sharp';
import { INCH, type Size } from '../base/lengths.js';

/** By their first bytes, since a `.png` that holds a JPEG is common. */
const SIGNATURES: Readonly<Record<string, RegExp>> = {
  png: /^\x89PNG.{4}.{4}IHDR.{8}/s,
  jpg: /^\xff\xd8\xff/,
  pdf: /^%PDF/,
  gif: /^GIF8/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftypavi[fs]/s,
  tiff: /^(?:II[*+]\0|MM\0[*+])/,
  bmp: /^BM.{4}\0{4}/s,
  emf: /^.\0\0\0.{36} EMF/s,
  // eslint-disable-next-line no-control-regex -- these are its first bytes
  wmf: /^(?:\xd7\xcd\xc6\x9a|[\x01\x02]\0\t\0)/,
  eps: /^(?:%!PS|\xc5\xd0\xd3\xc6)/,
  svg: /<svg[\s>]/,
};
/** An SVG may open with a long comment or document type. */
const HEAD_BYTES = 4096;
/** An SVG is drawn for print, within these limits on its longer side in pixels. */
const DRAWING = { dotsPerInch: 300, fewest: 600, most: 3000 };
const PIXELS_PER_INCH = 96;

export function imageType(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  return Object.keys(SIGNATURES).find((type) => SIGNATURES[type]!.test(head));
}

/** Throws for a picture that cannot be read, and on a system for which sharp is not built. */
export async function openBitmap(bytes: Buffer): Promise<Sharp> {
  if (imageType(bytes) !== 'svg') return load(bytes);
  const { width, height } = await (await load(bytes)).metadata();
  const longer = Math.max(width, height);
  const pixels = Math.min(DRAWING.most, Math.max(DRAWING.fewest, (longer * DRAWING.dotsPerInch) / INCH));
  return load(bytes, { density: Math.max(1, (INCH * pixels) / longer) });
}

export interface BitmapFacts extends Size {
  /** True when a camera noted that the picture is to be turned. */
  readonly isTurned: boolean;
}

/** The size on paper, in points. Undefined when the picture cannot be read. */
export async function measureBitmap(bytes: Buffer): Promise<BitmapFacts | undefined> {
  const facts = await load(bytes)
    .then((image) => image.metadata())
    .catch(() => undefined);
  if (!facts) return undefined;
  const isInPixels =
    facts.format === 'svg' && !/<svg[^>]*\swidth=["'][\d.]+ ?(?:pt|pc|in|cm|mm)/.test(String(bytes));
  // A density this low stands for "unknown".
  const density = isInPixels || (facts.density ?? 0) < INCH / 2 ? PIXELS_PER_INCH : facts.density!;
  const [width, height] = [facts.width, facts.height].map((pixels) => (pixels * INCH) / density);
  return { width: width!, height: height!, isTurned: (facts.orientation ?? 1) > 1 };
}

async function load(bytes: Buffer, options: SharpOptions = {}): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  return sharp(bytes, { failOn: 'error', ...options });
}
