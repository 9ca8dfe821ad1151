// Pictures that only an office program can draw: Windows metafiles, such as old equations, and BMP.
import { existsSync } from 'node:fs';
import { contentHash } from '../../base/hash.js';
import { INCH, type Size } from '../../base/lengths.js';
import { readBytes, writeGenerated } from '../../project/files.js';
import { statePath } from '../../project/state.js';
import { imageType, openBitmap } from '../../tools/bitmaps.js';
import { drawWithLibreOffice } from '../../tools/libreoffice.js';

const DOTS_PER_INCH = 600;
const MOST_PIXELS = 2400;
/** LibreOffice draws a page at this density, so a larger page gives a finer picture. */
const PAGE_PIXELS_PER_INCH = 96;
const UNKNOWN_SIZE: Size = { width: 4 * INCH, height: 3 * INCH };
/** Goes into the name of what is kept, so that a change here draws again. */
const VERSION = 1;

/**
 * A PNG for each picture, or undefined where LibreOffice made none. It takes seconds to start, so all are drawn
 * in one run, and kept under .rev.
 */
export async function drawMetafiles(
  root: string,
  pictures: readonly Buffer[],
): Promise<(Buffer | undefined)[]> {
  const keptPath = (bytes: Buffer): string =>
    statePath(root, 'pictures', `${contentHash(bytes)}-${VERSION}.png`);
  const missing = pictures.filter((bytes) => !existsSync(keptPath(bytes)));
  const drawn = missing.length > 0 ? await drawWithLibreOffice(missing.map(drawingOf)) : [];
  for (const [index, bytes] of missing.entries()) {
    const png = drawn[index];
    if (!png) continue;
    const density = densityOf(sizeOf(bytes));
    const sized = await openBitmap(png)
      .then((image) => image.withMetadata({ density }).png().toBuffer())
      .catch(() => png);
    writeGenerated(keptPath(bytes), sized);
  }
  return pictures.map(keptPath).map((path) => (existsSync(path) ? readBytes(path) : undefined));
}

function densityOf({ width, height }: Size): number {
  return Math.min(DOTS_PER_INCH, (MOST_PIXELS * INCH) / Math.max(width, height));
}

/** In points, from the file's header. */
function sizeOf(bytes: Buffer): Size {
  const header = Buffer.concat([bytes], 64);
  const [short, long] = [(at: number) => header.readInt16LE(at), (at: number) => header.readInt32LE(at)];
  const inUnits = (width: number, height: number, perInch: number): Size =>
    width && height && perInch > 0
      ? { width: (Math.abs(width) * INCH) / perInch, height: (Math.abs(height) * INCH) / perInch }
      : UNKNOWN_SIZE;
  const type = imageType(bytes);
  if (type === 'emf') return inUnits(long(32) - long(24), long(36) - long(28), 2540);
  if (type === 'bmp') return inUnits(long(18), long(22), PAGE_PIXELS_PER_INCH);
  const isPlaceable = header[0] === 0xd7;
  return isPlaceable ? inUnits(short(10) - short(6), short(12) - short(8), short(14)) : UNKNOWN_SIZE;
}

/** A flat OpenDocument drawing whose page the picture fills. By itself LibreOffice would centre it on A4. */
function drawingOf(bytes: Buffer): string {
  const size = sizeOf(bytes);
  const [width, height] = [size.width, size.height].map(
    (length) => `${((length * densityOf(size)) / PAGE_PIXELS_PER_INCH).toFixed(2)}pt`,
  );
  const spaces = Object.entries({
    office: 'office',
    style: 'style',
    draw: 'drawing',
    fo: 'xsl-fo-compatible',
    svg: 'svg-compatible',
  }).map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`);
  const margins = ['top', 'right', 'bottom', 'left'].map((side) => `fo:margin-${side}="0pt"`);
  return `<?xml version="1.0" encoding="UTF-8"?>
<office:document ${spaces.join(' ')} office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.graphics">
<office:styles/>
<office:automatic-styles>
<style:page-layout style:name="size"><style:page-layout-properties ${margins.join(' ')} fo:page-width="${width}" fo:page-height="${height}"/></style:page-layout>
<style:style style:name="bare" style:family="graphic"><style:graphic-properties draw:stroke="none" draw:fill="none"/></style:style>
</office:automatic-styles>
<office:master-styles><style:master-page style:name="page" style:page-layout-name="size"/></office:master-styles>
<office:body><office:drawing><draw:page draw:master-page-name="page">
<draw:frame draw:style-name="bare" svg:x="0pt" svg:y="0pt" svg:width="${width}" svg:height="${height}">
<draw:image><office:binary-data>${bytes.toString('base64')}</office:binary-data></draw:image></draw:frame>
</draw:page></office:drawing></office:body></office:document>`;
}
