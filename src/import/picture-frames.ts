// How Word shows a picture: its size, crop and rotation, as the attributes of a Markdown image.
import { EMU_PER_POINT, points, writeLength, type Size } from '../base/lengths.js';
import { child, childElements, isOn, valueOf, type XmlElement } from '../docx/xml.js';

/** Word counts a crop in these parts of the picture, and an angle in these parts of a degree. Older files use the third for both. */
const [WHOLE, DEGREE, FIXED_POINT] = [100_000, 60_000, 65_536];
/** A picture whose proportions are this much off was stretched. */
const STRETCH = 0.03;
/** A figure that fills this share of the text's width is sized by it, and so follows another page. */
const LARGE = 0.5;

export interface Frame extends Size {
  /** The id of its relationship. */
  readonly id: string | undefined;
  /** The shares cut from top, right, bottom and left. */
  readonly crop: readonly number[];
  readonly rotate: number;
  readonly flips: readonly [horizontal: boolean, vertical: boolean];
}

/** The pictures of a run, in points and before they are turned. A group scales what it holds. */
export function framesIn(node: XmlElement, outer?: Size, scale = 1): Frame[] {
  if (node.name === 'mc:Fallback' || node.name === 'w:txbxContent') return [];
  if (child(node, 'v:imagedata')) return oldFrame(node);
  const blip = childElements(node).find(({ name }) => name.endsWith(':blipFill'));
  const own = childElements(node).find(({ name }) => /:(?:spPr|grpSpPr)$/.test(name));
  const [transform, size] = [child(own, 'a:xfrm'), sizeOf(child(own, 'a:xfrm', 'a:ext'), scale)];
  if (blip) {
    const shown = outer ?? size;
    const { t, r, b, l } = child(blip, 'a:srcRect')?.attributes ?? {};
    const { rot = '0', flipH = '0', flipV = '0' } = transform?.attributes ?? {};
    const crop = [t, r, b, l].map((side = '0') => parseFloat(side) / (side.endsWith('%') ? 100 : WHOLE));
    const id = child(blip, 'a:blip')?.attributes['r:embed'];
    return shown
      ? [{ ...shown, id, crop, rotate: Number(rot) / DEGREE, flips: [isOn(flipH), isOn(flipV)] }]
      : [];
  }
  const inside = sizeOf(child(transform, 'a:chExt'), 1);
  const holdsSeveral = own !== undefined || node.name === 'wpc:wpc';
  const extent = holdsSeveral ? undefined : (sizeOf(child(node, 'wp:extent'), 1) ?? outer);
  return childElements(node).flatMap((inner) =>
    framesIn(inner, extent, size && inside ? size.width / inside.width : scale),
  );
}

function sizeOf(extent: XmlElement | undefined, scale: number): Size | undefined {
  const [width, height] = ['cx', 'cy'].map(
    (side) => (scale * Number(extent?.attributes[side])) / EMU_PER_POINT,
  );
  return width && height ? { width, height } : undefined;
}

/** Equation objects, and all pictures of a file from before 2007, are VML shapes. */
function oldFrame(shape: XmlElement): Frame[] {
  const rules = (shape.attributes['style'] ?? '')
    .split(';')
    .map((rule) => rule.split(':').map((part) => part.trim()));
  const {
    width: across = '',
    height: down = '',
    rotation = '0',
    flip = '',
  } = Object.fromEntries(rules) as Record<string, string>;
  const data = child(shape, 'v:imagedata')?.attributes ?? {};
  const number = (written = '0'): number => parseFloat(written) / (/fd?$/.test(written) ? FIXED_POINT : 1);
  const [width, height] = [points(across), points(down)];
  if (!width || !height) return [];
  const crop = ['top', 'right', 'bottom', 'left'].map((side) => number(data[`crop${side}`]));
  return [
    {
      width,
      height,
      id: data['r:id'],
      crop,
      rotate: number(rotation),
      flips: [flip.includes('x'), flip.includes('y')],
    },
  ];
}

/** `stored` is the size of its file, and `room` the width of the text where it stands, if they are known. */
export function frameAttributes(frame: Frame, stored: Size | undefined, room: number | undefined): string[] {
  const crop = frame.crop.map((share) => (share > 0 && share < 1 ? share : 0));
  const [top = 0, right = 0, bottom = 0, left = 0] = crop;
  const [horizontal, vertical] = frame.flips;
  // Both flips together are a half turn.
  const rotate = Number(
    (((((frame.rotate || 0) + (horizontal && vertical ? 180 : 0)) % 360) + 360) % 360).toFixed(1),
  );
  const proportion = stored && (stored.width * (1 - left - right)) / (stored.height * (1 - top - bottom));
  const keepsShape =
    proportion !== undefined && Math.abs(frame.width / frame.height / proportion - 1) < STRETCH;
  const [width, height] = rotate % 180 === 90 ? [frame.height, frame.width] : [frame.width, frame.height];
  const share = room && keepsShape ? width / room : 0;
  const percent = (part: number): string => (part > 0 ? `${Number((100 * part).toFixed(2))}%` : '0');
  const attributes = [
    `width=${share >= LARGE ? `${Math.round(100 * Math.min(1, share))}%` : roundLength(width)}`,
    !keepsShape && `height=${roundLength(height)}`,
    crop.some(Boolean) && `crop="${crop.map(percent).join(' ')}"`,
    horizontal !== vertical && `flip=${horizontal ? 'horizontal' : 'vertical'}`,
    rotate !== 0 && `rotate=${rotate}`,
  ];
  return attributes.filter((attribute) => attribute !== false);
}

function roundLength(length: number): string {
  return length < 72 ? `${Number(length.toFixed(1))}pt` : writeLength(Math.round(length * 10) / 10);
}

/** An equation object is lowered, so that its own baseline is that of the text. */
export function loweringOf(run: XmlElement): string[] {
  const depth = -Number(valueOf(run, 'w:rPr', 'w:position')) / 2;
  return depth > 0 ? [`lower=${depth}pt`] : [];
}
