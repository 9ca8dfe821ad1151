// Whether two files hold the same picture, though one may be smaller or in another format.
import { imageType, openBitmap } from './bitmaps.js';

/** Both are scaled to a square of at most this many cells a side, each of at least so many pixels. */
const GRID = { cells: 96, pixels: 8 };
/** Of 255, in any cell and channel. Scaling and JPEG move a cell's mean, but far less than a new point or label does. */
const TOLERANCE = { resampled: 24, lossless: 2 };
/** Scaling rounds each side to whole pixels. */
const SHAPE_TOLERANCE = 0.02;

/** Undefined when one of them cannot be read. */
export async function lookAlike(first: Buffer, second: Buffer): Promise<boolean | undefined> {
  try {
    const images = await Promise.all([openBitmap(first), openBitmap(second)]);
    const [a, b] = await Promise.all([images[0].metadata(), images[1].metadata()]);
    if (Math.abs((a.width * b.height) / (a.height * b.width) - 1) > SHAPE_TOLERANCE) return false;
    const shortest = Math.min(a.width, a.height, b.width, b.height);
    const side = Math.max(1, Math.min(GRID.cells, Math.floor(shortest / GRID.pixels)));
    const [x, y] = await Promise.all(
      images.map((image) =>
        image
          .flatten({ background: 'white' })
          .resize(side, side, { fit: 'fill', fastShrinkOnLoad: false })
          .toColourspace('srgb')
          .raw()
          .toBuffer(),
      ),
    );
    const isLossless = a.width === b.width && [first, second].every((bytes) => imageType(bytes) === 'png');
    const tolerance = isLossless ? TOLERANCE.lossless : TOLERANCE.resampled;
    return x?.every((value, index) => Math.abs(value - (y?.[index] ?? Infinity)) <= tolerance);
  } catch {
    // sharp throws plain errors, for a format that it lacks as for a system that it is not built for.
    return undefined;
  }
}
