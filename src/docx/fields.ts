// What a field or a content control stands for.
import type { Field, Tracked } from './model.js';
import { child, valueOf, type XmlElement } from './xml.js';

export function controlField(control: XmlElement, { inserted, deleted }: Tracked): Field | undefined {
  const properties = child(control, 'w:sdtPr');
  const name = valueOf(properties, 'w:docPartObj', 'w:docPartGallery') ?? valueOf(properties, 'w:tag') ?? '';
  return /citation|bibliograph|table of contents/i.test(name)
    ? { instruction: `SDT ${name}`, inserted, deleted }
    : undefined;
}

export function hyperlinkOf({ instruction }: Field): string | undefined {
  if (!/^\s*HYPERLINK\b/i.test(instruction)) return undefined;
  const anchor = /\\l\s+"([^"]*)"/.exec(instruction)?.[1];
  const url = /HYPERLINK\s+(?:"([^"]*)"|([^\s\\"]\S*))/i.exec(instruction);
  return (url?.[1] ?? url?.[2] ?? '') + (anchor ? `#${anchor}` : '') || undefined;
}
