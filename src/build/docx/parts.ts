import type { DocxPackage } from '../../docx/package.js';
import { childElements, descendants, valueOf, type XmlElement } from '../../docx/xml.js';
import type { Manuscript } from '../manuscript.js';

/** The Word file that pandoc wrote, opened for the finishing steps, which change its trees in place. */
export interface Parts {
  readonly manuscript: Manuscript;
  readonly docx: DocxPackage;
  /** The name of the main part. */
  readonly main: string;
  readonly body: XmlElement;
  /** What pandoc wrote in the body and then in the footnotes, at any depth. */
  readonly all: Readonly<Record<'w:p' | 'w:tbl' | 'w:tc' | 'wp:inline', readonly XmlElement[]>>;
  readonly styles: XmlElement;
  readonly numbering: XmlElement;
  readonly settings: XmlElement;
  readonly theme: XmlElement | undefined;
  /** True with a reference document, whose look is left as it is. */
  readonly hasOwnStyles: boolean;
  /** The names of the styles that are ours, once they are applied. */
  readonly houseStyles: Set<string>;
}

/** One walk serves all the steps. */
export function indexOf(stories: readonly XmlElement[]): Parts['all'] {
  const all: Record<keyof Parts['all'], XmlElement[]> = {
    'w:p': [],
    'w:tbl': [],
    'w:tc': [],
    'wp:inline': [],
  };
  const lists = new Map<string, XmlElement[]>(Object.entries(all));
  for (const story of stories) descendants(story).forEach((node) => lists.get(node.name)?.push(node));
  return all;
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
