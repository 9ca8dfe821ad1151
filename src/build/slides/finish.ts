// What pandoc cannot put into a PowerPoint file: the theme, coloured text, slide numbers and logos.
import { DocxPackage } from '../../docx/package.js';
import { child, childElements, descendants, element, parseXml, type XmlElement } from '../../docx/xml.js';
import { applyTheme, colourTextStyle, setFill, type Theme } from './themes.js';

export interface Logo {
  readonly side: 'left' | 'right';
  readonly png: Buffer;
}

export interface Finish {
  readonly theme: Theme | undefined;
  readonly titleColour: string | undefined;
  readonly bodyColour: string | undefined;
  readonly logos: readonly Logo[];
}

/** As pptx.lua writes it: with a value it starts a colour, and without one it ends it. */
const COLOUR_MARKER = 'revColour';
const LAYOUTS_WITHOUT_NUMBER = ['title', 'secHead'];
/** As parts of the slide's height, and for `maxWidth` of its width. */
const LOGO = { height: 0.12, margin: 0.04, maxWidth: 0.3 };
/** Any GUID will do, but a field must have one. */
const NUMBER_FIELD = '{3F1B6C52-7D04-4A8E-9B35-60C2E8D1A947}';

export async function finishPresentation(bytes: Uint8Array, name: string, finish: Finish): Promise<Buffer> {
  const file = await DocxPackage.load(bytes, name);
  const main = await file.mainPart();
  const presentation = (await file.xml(main))!;
  const parts = await file.relationships(main);
  for (const { target } of parts.filter(({ kind }) => kind === 'slideMaster')) {
    if (finish.theme) await applyTheme(file, target, finish.theme);
    await file.editXml(target, (master) => {
      if (finish.titleColour) colourTextStyle(master, 'title', finish.titleColour);
      if (finish.bodyColour) colourTextStyle(master, 'body', finish.bodyColour);
    });
  }
  const slides = descendants(presentation, 'p:sldId').map(
    ({ attributes }) => parts.find(({ id }) => id === attributes['r:id'])!.target,
  );
  for (const [index, slide] of slides.entries()) {
    const layout = await file.xml(await file.related(slide, 'slideLayout'));
    await file.editXml(slide, (root) => addNumber(root, layout, index + 1));
    for (const part of [slide, await file.related(slide, 'notesSlide')])
      await file.editXml(part, applyColours);
  }
  for (const logo of slides[0] ? finish.logos : []) {
    await addLogo(file, slides[0]!, logo, child(presentation, 'p:sldSz')!);
  }
  return file.save();
}

function applyColours(root: XmlElement): void {
  for (const paragraph of descendants(root, 'a:p')) {
    const open: string[] = [];
    for (const item of childElements(paragraph)) {
      const [colour, properties] = [item.attributes['value'], child(item, 'a:rPr')];
      if (item.name === COLOUR_MARKER && colour) open.push(colour);
      else if (item.name === COLOUR_MARKER) open.pop();
      else if (properties && open.length > 0) setFill(properties, open.at(-1)!);
    }
    paragraph.children = childElements(paragraph).filter((item) => item.name !== COLOUR_MARKER);
  }
}

function numberPlaceholder(root: XmlElement): XmlElement | undefined {
  return descendants(root, 'p:ph').find(({ attributes }) => attributes['type'] === 'sldNum');
}

function addNumber(slide: XmlElement, layout: XmlElement | undefined, number: number): void {
  const placeholder = layout && numberPlaceholder(layout);
  if (!placeholder || numberPlaceholder(slide)) return;
  if (LAYOUTS_WITHOUT_NUMBER.includes(layout.attributes['type'] ?? '')) return;
  const shape = parseXml(
    `<p:sp><p:nvSpPr><p:cNvPr id="${freeShapeId(slide)}" name="Slide Number"/>` +
      '<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr/></p:nvSpPr><p:spPr/>' +
      `<p:txBody><a:bodyPr/><a:lstStyle/><a:p><a:fld id="${NUMBER_FIELD}" type="slidenum">` +
      `<a:rPr/><a:t>${number}</a:t></a:fld></a:p></p:txBody></p:sp>`,
  );
  child(shape, 'p:nvSpPr', 'p:nvPr')!.children.push(element('p:ph', { ...placeholder.attributes }));
  child(slide, 'p:cSld', 'p:spTree')!.children.push(shape);
}

async function addLogo(
  file: DocxPackage,
  slide: string,
  { side, png }: Logo,
  size: XmlElement,
): Promise<void> {
  const media = `ppt/media/logo-${side}.png`;
  file.setBytes(media, png);
  await file.setContentType(media, 'image/png');
  const id = await file.relate(slide, 'image', media);
  const [slideWidth, slideHeight] = [Number(size.attributes['cx']), Number(size.attributes['cy'])];
  // A PNG states its width and height right after its signature and first chunk header.
  const ratio = png.readUInt32BE(16) / png.readUInt32BE(20);
  const width = Math.round(Math.min(slideHeight * LOGO.height * ratio, slideWidth * LOGO.maxWidth));
  const [height, margin] = [Math.round(width / ratio), Math.round(slideHeight * LOGO.margin)];
  const [x, y] = [side === 'left' ? margin : slideWidth - margin - width, slideHeight - margin - height];
  await file.editXml(slide, (root) => {
    const picture = parseXml(
      `<p:pic><p:nvPicPr><p:cNvPr id="${freeShapeId(root)}" name="Logo ${side}"/><p:cNvPicPr/><p:nvPr/></p:nvPicPr>` +
        `<p:blipFill><a:blip r:embed="${id}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>` +
        `<p:spPr><a:xfrm><a:off x="${x}" y="${y}"/><a:ext cx="${width}" cy="${height}"/></a:xfrm>` +
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></p:spPr></p:pic>',
    );
    child(root, 'p:cSld', 'p:spTree')!.children.push(picture);
  });
}

function freeShapeId(slide: XmlElement): number {
  return (
    Math.max(0, ...descendants(slide, 'p:cNvPr').map(({ attributes }) => Number(attributes['id']) || 0)) + 1
  );
}
