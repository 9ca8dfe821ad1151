// The parts that hold a document's text, and the making of those that it lacks.
import { posix } from 'node:path';
import { notWord, type DocxPackage } from '../package.js';
import { element, NAMESPACES, type XmlElement } from '../xml.js';

export interface Part {
  readonly name: string;
  readonly root: XmlElement;
}

const WORD_KINDS = new Set([
  ...['header', 'footer', 'footnotes', 'endnotes', 'comments'],
  ...['styles', 'stylesWithEffects', 'numbering', 'glossaryDocument'],
]);
const STRICT = 'http://purl.oclc.org/ooxml/';

/** The main part and every other that can hold text or a revision. */
export async function wordParts(docx: DocxPackage): Promise<[main: Part, ...others: Part[]]> {
  const names = new Set([await docx.mainPart()]);
  const parts: Part[] = [];
  for (const name of names) {
    const root = await docx.xml(name);
    if (root) parts.push({ name, root });
    for (const { kind, target, external } of await docx.relationships(name)) {
      if (WORD_KINDS.has(kind) && !external) names.add(target);
    }
  }
  const [main, ...others] = parts;
  if (main?.root.name !== 'w:document') throw notWord(docx.file);
  return [main, ...others];
}

/**
 * The part of this kind that the main part relates to, made if there is none, and marked as changed.
 * `type` is the relationship's type, for kinds outside the standard.
 */
export async function partToWrite(
  docx: DocxPackage,
  kind: string,
  rootName = `w:${kind}`,
  type?: string,
): Promise<Part> {
  const main = await docx.mainPart();
  const namespace = (await docx.xml(main))?.attributes['xmlns:w'] ?? NAMESPACES.w;
  let name = await docx.related(main, kind);
  const root = (await docx.xml(name)) ?? element(rootName, { 'xmlns:w': namespace });
  if (name === undefined) {
    name = freeName(docx, posix.join(posix.dirname(main), `${kind}.xml`));
    const standard = namespace.startsWith(STRICT) ? `${STRICT}officeDocument/relationships/${kind}` : kind;
    const dangling = (await docx.relationships(main)).some(({ target }) => target === name);
    if (!dangling) await docx.relate(main, type ?? standard, name);
    await docx.setContentType(
      name,
      `application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml`,
    );
  }
  docx.setXml(name, root);
  return { name, root };
}

/** The name, or the name with a number if the package has it. */
export function freeName(docx: DocxPackage, wanted: string): string {
  const ending = posix.extname(wanted);
  const stem = wanted.slice(0, wanted.length - ending.length);
  let name = wanted;
  for (let number = 2; docx.has(name); number++) name = `${stem}-${number}${ending}`;
  return name;
}

/** Declares a namespace on a part's root. Older readers skip what an `ignorable` one holds. */
export function declare(root: XmlElement, prefix: string, uri: string, ignorable: boolean): void {
  root.attributes[`xmlns:${prefix}`] ??= uri;
  if (!ignorable) return;
  root.attributes['xmlns:mc'] ??= NAMESPACES.mc;
  root.attributes['mc:Ignorable'] = [...new Set([...ignorablePrefixes(root), prefix])].join(' ');
}

export function ignorablePrefixes(root: XmlElement): string[] {
  return root.attributes['mc:Ignorable']?.split(/\s+/).filter(Boolean) ?? [];
}

/** Hands out the numbers from 1 that none of `used` spells. */
export function numbersBesides(used: Iterable<string | undefined>): () => string {
  const taken = new Set([...used].map(Number));
  let last = 0;
  return () => {
    do last++;
    while (taken.has(last));
    return String(last);
  };
}
