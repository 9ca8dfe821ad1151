import type { DocxPackage } from '../../docx/package.js';
import { childElements, valueOf, type XmlElement } from '../../docx/xml.js';
import type { Manuscript } from '../manuscript.js';

/** The Word file that pandoc wrote, opened for the finishing steps, which change its trees in place. */
export interface Parts {
  readonly manuscript: Manuscript;
  readonly docx: DocxPackage;
  /** The name of the main part. */
  readonly main: string;
  readonly body: XmlElement;
  /** The body, then the footnotes. */
  readonly stories: readonly XmlElement[];
  readonly styles: XmlElement;
  readonly numbering: XmlElement;
  readonly settings: XmlElement;
  /** True with a reference document, whose look is left as it is. */
  readonly hasOwnStyles: boolean;
}

/** Goes by name, since a reference document in another language has other ids. */
export function styleNamed({ styles }: Parts, name: string): XmlElement | undefined {
  return childElements(styles, 'w:style').find(
    (style) => valueOf(style, 'w:name')?.toLowerCase() === name.toLowerCase(),
  );
}

export function styleId(parts: Parts, name: string): string {
  return styleNamed(parts, name)?.attributes['w:styleId'] ?? name;
}
