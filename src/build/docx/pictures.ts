// Sizes each picture. pandoc knows neither our page nor the proportions of every kind of file. Lengths are in points.
import { warning } from '../../base/diagnostics.js';
import { EMU_PER_POINT, points, TWIPS_PER_POINT, type Size } from '../../base/lengths.js';
import { textAreaOf, twipsOf } from '../../docx/sections.js';
import { child, childElements, descendants, element, type XmlElement } from '../../docx/xml.js';
import { measureBitmap, openBitmap } from '../../tools/bitmaps.js';
import { placeOfText } from '../manuscript.js';
import { transformOf, type Transform } from '../pictures/attributes.js';
import { ensureChild, setProperties, w } from './build-xml.js';
import { MARKERS } from './fields.js';
import type { Parts } from './parts.js';
import { sectionFinder } from './sections.js';
import { CELL_PADDING } from './tables.js';

/** A figure leaves this share of the page's height to its caption. */
const CAPTION_SHARE = 0.15;
/** pandoc measures these rightly, or we can do no better. */
const LEFT_TO_PANDOC = /\.(?:png|gif|emf|wmf|pdf|eps)$/i;
const ASKED = new RegExp(`^${MARKERS.picture}([^;]*);`);
/** Word counts a crop in these parts of the picture, and an angle in these parts of a degree. */
const [WHOLE, DEGREE] = [100_000, 60_000];

/** Before the tables are laid out, whose columns wish for the width of their pictures. */
export async function sizePictures(parts: Parts): Promise<void> {
  if (parts.all['wp:inline'].length === 0) return;
  const sectionOf = sectionFinder(parts);
  const inBody = new Set(descendants(parts.body, 'wp:inline'));
  const lowered = new Map<XmlElement | undefined, number>();
  const fallbacks = new Map<string, Buffer | undefined>();
  for (const drawing of parts.all['wp:inline']) {
    const story = inBody.has(drawing) ? parts.main : 'word/footnotes.xml';
    const asked = takeAttributes(child(drawing, 'wp:docPr'));
    const transform = transformOf(asked);
    const area = textAreaOf(sectionOf(drawing));
    const room = { width: area.width / TWIPS_PER_POINT, height: area.height / TWIPS_PER_POINT };
    const natural = (await naturalSize(parts, story, drawing)) ?? extentOf(drawing);
    const upright = sizeAsked(turned(cropped(natural, transform), transform), asked, room);
    const fit = Math.min(1, room.width / upright.width, (room.height * (1 - CAPTION_SHARE)) / upright.height);
    // Without these LibreOffice puts space around a picture in a line.
    drawing.attributes = { distT: '0', distB: '0', distL: '0', distR: '0', ...drawing.attributes };
    applyTransform(drawing, transform);
    setExtent(drawing, turned(scaled(upright, fit), transform));
    await addFallback(parts, story, drawing, fallbacks);
    const depth = points(asked['lower'] ?? '');
    if (depth) lowered.set(drawing, depth);
  }
  for (const run of lowered.size > 0 ? parts.all['w:p'].flatMap((line) => descendants(line, 'w:r')) : []) {
    const depth = lowered.get(child(run, 'w:drawing', 'wp:inline'));
    if (depth) setProperties(ensureChild(run, 'w:rPr'), w('position', { val: -Math.round(2 * depth) }));
  }
}

/** After the tables are laid out. */
export function fitPicturesToCells({ all }: Parts): void {
  if (all['wp:inline'].length === 0) return;
  for (const cell of all['w:tc']) {
    const width = twipsOf(child(cell, 'w:tcPr'), 'w:tcW', 'w') - 2 * CELL_PADDING;
    if (width <= 0 || child(cell, 'w:tcPr', 'w:tcW')?.attributes['w:type'] !== 'dxa') continue;
    for (const drawing of descendants(cell, 'wp:inline')) {
      const size = extentOf(drawing);
      const fit = width / TWIPS_PER_POINT / boundsOf(size, angleOf(drawing)).width;
      if (fit < 1) setExtent(drawing, scaled(size, fit));
    }
  }
}

/** The author's attributes, which filters/word.lua put at the start of the picture's title. */
function takeAttributes(properties: XmlElement | undefined): Record<string, string> {
  const found = ASKED.exec(properties?.attributes['title'] ?? '');
  if (!properties || !found) return {};
  properties.attributes['title'] = found.input.slice(found[0].length);
  return Object.fromEntries((found[1] ?? '').split('|').map((pair) => pair.split('=')));
}

function svgOf(drawing: XmlElement): XmlElement | undefined {
  return descendants(drawing).find(({ name }) => name.endsWith(':svgBlip'));
}

async function partOf({ docx }: Parts, story: string, blip?: XmlElement): Promise<string | undefined> {
  const id = blip?.attributes['r:embed'];
  return (await docx.relationships(story)).find((relationship) => relationship.id === id)?.target;
}

async function naturalSize(parts: Parts, story: string, drawing: XmlElement): Promise<Size | undefined> {
  const isOurs = descendants(drawing, 'pic:cNvPr')[0]?.attributes['name'] === 'Picture';
  const part = await partOf(parts, story, svgOf(drawing) ?? descendants(drawing, 'a:blip')[0]);
  const bytes = isOurs && part && !LEFT_TO_PANDOC.test(part) ? await parts.docx.bytes(part) : undefined;
  return bytes && measureBitmap(bytes);
}

function extentOf(drawing: XmlElement): Size {
  const { cx, cy } = child(drawing, 'wp:extent')?.attributes ?? {};
  return { width: (Number(cx) || 1) / EMU_PER_POINT, height: (Number(cy) || 1) / EMU_PER_POINT };
}

function angleOf(drawing: XmlElement): number {
  return Number(descendants(drawing, 'a:xfrm')[0]?.attributes['rot'] ?? 0) / DEGREE;
}

function scaled({ width, height }: Size, factor: number): Size {
  return { width: width * factor, height: height * factor };
}

function cropped({ width, height }: Size, { crop }: Transform): Size {
  if (!crop) return { width, height };
  return { width: width * (1 - crop.left - crop.right), height: height * (1 - crop.top - crop.bottom) };
}

/** The author's width is that on the page, and Word's that before a quarter turn. */
function turned({ width, height }: Size, { rotate }: Transform): Size {
  return rotate % 180 === 90 ? { width: height, height: width } : { width, height };
}

function boundsOf({ width, height }: Size, degrees: number): Size {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of((degrees * Math.PI) / 180))) as [
    number,
    number,
  ];
  return { width: width * cos + height * sin, height: width * sin + height * cos };
}

function sizeAsked(natural: Size, asked: Readonly<Record<string, string>>, room: Size): Size {
  const [width, height] = (['width', 'height'] as const).map((side) => {
    const written = asked[side] ?? '';
    if (written.endsWith('%')) return (parseFloat(written) * room[side]) / 100;
    return points(
      written
        .replace(/(?<=\d)$/, 'px')
        .replace(/em$/, 'pc')
        .replace(/inch$/, 'in'),
    );
  });
  const factors = [width && width / natural.width, height && height / natural.height];
  const isExact = !`${asked['width']}${asked['height']}`.includes('%');
  if (width && height && isExact) return { width, height };
  return scaled(natural, width || height ? Math.min(...factors.map((factor) => factor || Infinity)) : 1);
}

function setExtent(drawing: XmlElement, size: Size): void {
  const emu = (length: number): string => String(Math.floor(length * EMU_PER_POINT + 0.01));
  const extents = descendants(drawing).filter(({ attributes }) => 'cx' in attributes && 'cy' in attributes);
  // The shapes inside a group have sizes of their own.
  for (const { attributes } of extents.slice(0, 2))
    Object.assign(attributes, { cx: emu(size.width), cy: emu(size.height) });
  if (angleOf(drawing) === 0) return;
  // The line makes room for the picture as it lies. Word allows for the nearest quarter turn by itself.
  const angle = angleOf(drawing);
  const [bounds, base] = [boundsOf(size, angle), boundsOf(size, Math.round(angle / 90) * 90)];
  const [across, down] = [emu((bounds.width - base.width) / 2), emu((bounds.height - base.height) / 2)];
  const margins = element('wp:effectExtent', { l: across, t: down, r: across, b: down });
  const others = childElements(drawing).filter(({ name }) => name !== margins.name);
  drawing.children = others.toSpliced(1, 0, margins);
}

/** Word crops and turns by itself, so a co-author can still change both. */
function applyTransform(drawing: XmlElement, { crop, flip, rotate }: Transform): void {
  const [fill, frame] = ['pic:blipFill', 'a:xfrm'].map((name) => descendants(drawing, name)[0]);
  if (frame && rotate !== 0) frame.attributes['rot'] = String(Math.round(rotate * DEGREE));
  if (frame && flip) frame.attributes[flip === 'horizontal' ? 'flipH' : 'flipV'] = '1';
  if (!fill || !crop) return;
  const sides = Object.entries(crop).map(([side, share]) => [side[0], String(Math.round(share * WHOLE))]);
  fill.children = childElements(fill).toSpliced(1, 0, element('a:srcRect', Object.fromEntries(sides)));
}

/**
 * Only a recent Word shows an SVG. Every other reader needs a bitmap beside it, which pandoc makes coarsely
 * or not at all. `drawn` has those made so far.
 */
async function addFallback(
  parts: Parts,
  story: string,
  drawing: XmlElement,
  drawn: Map<string, Buffer | undefined>,
): Promise<void> {
  const { docx, manuscript } = parts;
  const [blip] = descendants(drawing, 'a:blip');
  const svg = svgOf(drawing) && (await partOf(parts, story, svgOf(drawing)));
  const bytes = svg && (await docx.bytes(svg));
  if (!blip || !bytes) return;
  const draw = async (): Promise<Buffer> => (await openBitmap(bytes)).png().toBuffer();
  if (!drawn.has(svg)) drawn.set(svg, await draw().catch(() => undefined));
  const [png, present] = [drawn.get(svg), await partOf(parts, story, blip)];
  if (png) {
    const name = present ?? svg.replace(/(?:\.\w+)?$/, '-fallback.png');
    docx.setBytes(name, png);
    await docx.setContentType(name, 'image/png');
    blip.attributes['r:embed'] ??= await docx.relate(story, 'image', name);
  } else if (!present) {
    const path = descendants(drawing, 'pic:cNvPr')[0]?.attributes['descr'] ?? '';
    const details = { ...placeOfText(manuscript, path), remedy: 'Export it again, or as a PNG.' };
    manuscript.job.diagnostics.push(
      warning('figure-format', `the figure "${path}" cannot be drawn, so it may show as a blank`, details),
    );
  }
}
