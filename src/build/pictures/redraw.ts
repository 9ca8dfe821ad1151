// A copy of a picture as it is to be seen, for the formats that cannot read, crop or turn it themselves.
import { INCH } from '../../base/lengths.js';
import { imageType, measureBitmap, openBitmap } from '../../tools/bitmaps.js';
import type { Transform } from './attributes.js';

const JPEG_QUALITY = 95;

/** A JPEG stays one, and all else becomes a PNG of the same size on paper. Throws if it cannot be read. */
export async function redraw(bytes: Buffer, { crop, flip, rotate }: Transform): Promise<Buffer> {
  const source = await openBitmap(bytes);
  const stored = await source.metadata();
  const onPaper = await measureBitmap(bytes);
  const density = onPaper && (stored.width * INCH) / onPaper.width;
  let image = source.autoOrient();
  if (crop) {
    const { width, height } = stored.autoOrient;
    const [left, top] = [Math.floor(width * crop.left), Math.floor(height * crop.top)];
    const [right, bottom] = [Math.ceil(width * (1 - crop.right)), Math.ceil(height * (1 - crop.bottom))];
    image = image.extract({ left, top, width: right - left, height: bottom - top });
  }
  if (flip || rotate !== 0) {
    // Within one pipeline sharp has an order of its own.
    image = await openBitmap(await image.png({ compressionLevel: 0 }).toBuffer());
    image = image
      .flop(flip === 'horizontal')
      .flip(flip === 'vertical')
      .rotate(rotate, { background: 'white' });
  }
  image = image.withMetadata({ density, orientation: 1 });
  return (imageType(bytes) === 'jpg' ? image.jpeg({ quality: JPEG_QUALITY }) : image.png()).toBuffer();
}
