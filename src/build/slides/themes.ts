// PowerPoint themes, written into the theme and the master of the file that pandoc made.
import type { DocxPackage } from '../../docx/package.js';
import { child, childElements, descendants, element, type XmlElement } from '../../docx/xml.js';

export interface Theme {
  readonly heading: string;
  readonly body: string;
  readonly text: string;
  readonly background: string;
  readonly accent: string;
}

function theme(heading: string, body: string, text: string, background: string, accent: string): Theme {
  return { heading, body, text, background, accent };
}

export const THEMES: ReadonlyMap<string, Theme> = new Map([
  ['default', theme('Calibri Light', 'Calibri', '000000', 'FFFFFF', '4472C4')],
  ['dark', theme('Inter', 'Inter', 'FFFFFF', '1E1E1E', '00B4D8')],
  ['academic', theme('Georgia', 'Palatino Linotype', '2C3E50', 'FFFEF9', '8B4513')],
  ['minimal', theme('Roboto Light', 'Roboto', '000000', 'FFFFFF', '000000')],
  ['corporate', theme('Garamond', 'Garamond', '0D1B2A', 'FFFFFF', 'D4AF37')],
  ['plant', theme('Aptos Display', 'Aptos', '2D4A22', 'FFFFFF', '608C32')],
]);

export function isDark({ background, text }: Theme): boolean {
  return parseInt(background, 16) < parseInt(text, 16);
}

export async function applyTheme(file: DocxPackage, masterName: string, chosen: Theme): Promise<void> {
  const themeName = (await file.related(masterName, 'theme'))!;
  const [root, master] = [(await file.xml(themeName))!, (await file.xml(masterName))!];
  // Table styles count on "dark 1" being dark, so a dark theme swaps the roles and not the colours.
  const [dark, light] = isDark(chosen) ? [chosen.background, chosen.text] : [chosen.text, chosen.background];
  const colours = {
    dk1: dark,
    lt1: light,
    accent1: chosen.accent,
    hlink: chosen.accent,
    folHlink: chosen.accent,
  };
  for (const [role, colour] of Object.entries(colours)) {
    child(root, 'a:themeElements', 'a:clrScheme', `a:${role}`)!.children = [colourElement(colour)];
  }
  for (const [role, typeface] of Object.entries({ majorFont: chosen.heading, minorFont: chosen.body })) {
    child(root, 'a:themeElements', 'a:fontScheme', `a:${role}`, 'a:latin')!.attributes = { typeface };
  }
  if (isDark(chosen))
    Object.assign(child(master, 'p:clrMap')!.attributes, { bg1: 'dk1', tx1: 'lt1', bg2: 'dk2', tx2: 'lt2' });
  file.setXml(themeName, root);
  file.setXml(masterName, master);
}

/** Colours every level of the master's title or body text. */
export function colourTextStyle(master: XmlElement, style: 'title' | 'body', colour: string): void {
  const levels = child(master, 'p:txStyles', `p:${style}Style`);
  for (const properties of levels ? descendants(levels, 'a:defRPr') : []) setFill(properties, colour);
}

/** `colour` is six hex digits, or the name of a theme's colour. */
export function setFill(properties: XmlElement, colour: string): void {
  const others = childElements(properties).filter(({ name }) => !name.endsWith('Fill'));
  // The schema puts the fill after the outline and before all else.
  const at = others[0]?.name === 'a:ln' ? 1 : 0;
  properties.children = others.toSpliced(at, 0, element('a:solidFill', {}, [colourElement(colour)]));
}

function colourElement(colour: string): XmlElement {
  const digits = /^#?([\da-f]{6})$/i.exec(colour)?.[1];
  return digits
    ? element('a:srgbClr', { val: digits.toUpperCase() })
    : element('a:schemeClr', { val: colour });
}
