// Our XML parser, held to fast-xml-parser.
import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, it } from 'vitest';
import { parseXml, serializeNode, XmlError, type XmlNode } from '../../src/docx/xml.js';
import { mutated, search } from '../support/mutations.js';

const words = (...choices: string[]) =>
  fc.array(fc.constantFrom(...choices), { maxLength: 4 }).map((parts) => parts.join(''));
const REFERENCES = ['&amp;', '&lt;', '&gt;', '&quot;', '&apos;', '&#233;', '&#x1F98B;', '&amp;lt;', '&#150;'];
const text = words('moth', ' ', '\n', '\r\n', '\r', '\t', 'é', '🦋', '>', '"', "'", '=', '/', ...REFERENCES);
const value = words('1', 'a b', '>', '/', '/>', '=', 'é', '&#10;', ...REFERENCES);
const space = fc.constantFrom('', ' ', '\n', '\r\n\t');
const attribute = fc.tuple(
  fc.constantFrom('w:val', 'id', 'xml:space', 'a-b.c'),
  space,
  fc.constantFrom('"', "'"),
  value,
);
const attributes = fc
  .uniqueArray(attribute, { maxLength: 3, selector: ([name]) => name })
  .map((all) =>
    all.map(([name, gap, quote, written]) => ` ${name}${gap}=${gap}${quote}${written}${quote}`).join(''),
  );
const special = fc.constantFrom(
  '<!-- a <b> -->',
  '<!--> a -->',
  '<?app a="b"?>',
  '<![CDATA[<a>&amp;]]>',
  '<![CDATA[]]>',
);
const { tag } = fc.letrec<{ tag: string }>((tie) => ({
  tag: fc
    .tuple(
      fc.constantFrom('w:p', 'w:pPr', 'w:t', 'a', 'é_1'),
      attributes,
      space,
      fc.option(fc.array(fc.oneof({ maxDepth: 3 }, text, special, tie('tag')), { maxLength: 4 })),
    )
    .map(([name, written, gap, inside]) =>
      inside ? `<${name}${written}${gap}>${inside.join('')}</${name}${gap}>` : `<${name}${written}${gap}/>`,
    ),
}));
const documents = fc
  .tuple(fc.constantFrom('', '<?xml version="1.0"?>\r\n', '<!-- a -->'), tag, space)
  .map((parts) => parts.join(''));

const library = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  trimValues: false,
  parseTagValue: false,
  htmlEntities: true,
  ignorePiTags: true,
  ignoreDeclaration: true,
});

type LibraryNode = Record<string, unknown>;

function fromLibrary({ ':@': attributes = {}, ...node }: LibraryNode): XmlNode {
  const [name, inside] = Object.entries(node)[0];
  if (name === '#text') return String(inside);
  return {
    name,
    attributes: attributes as Record<string, string>,
    children: (inside as LibraryNode[]).map(fromLibrary),
  };
}

/** Text is compared however it is cut into strings. */
function joined(node: XmlNode): XmlNode {
  if (typeof node === 'string') return node;
  const children: XmlNode[] = [];
  for (const inner of node.children.filter(Boolean).map(joined)) {
    if (typeof inner === 'string' && typeof children.at(-1) === 'string')
      children.push(children.pop() + inner);
    else children.push(inner);
  }
  return { ...node, children };
}

const theirs = (xml: string) =>
  joined((library.parse(xml) as LibraryNode[]).map(fromLibrary).find((node) => typeof node !== 'string')!);

function ours(xml: string) {
  try {
    return joined(parseXml(xml));
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

it('reads well-formed XML as fast-xml-parser does, and writes what both read back', () => {
  fc.assert(
    fc.property(documents, (xml) => {
      const tree = ours(xml);
      expect(tree).toEqual(theirs(xml));
      const written = serializeNode(tree!);
      expect(XMLValidator.validate(written)).toBe(true);
      expect(ours(written)).toEqual(ours(serializeNode(theirs(written))));
    }),
    search(300),
  );
});

it('refuses damaged XML, or reads it as fast-xml-parser does', () => {
  const signs = [
    '<',
    '>',
    '/',
    '</',
    '"',
    "'",
    '=',
    '&',
    ' ',
    '<a>',
    '</a>',
    '<!--',
    '-->',
    ']]>',
    ' id="2"',
  ];
  let [read, refused] = [0, 0];
  fc.assert(
    fc.property(mutated(documents, signs), (xml) => {
      const [tree, verdict] = [ours(xml), XMLValidator.validate(xml)];
      if (!tree) return void refused++;
      // We keep an ampersand that starts no reference. The library also looks for quotes in a `<?…?>`, as XML does not.
      // A declaration that comes late changes no meaning.
      if (
        /&(?!(?:amp|lt|gt|quot|apos|#233|#150|#10|#x1F98B);)|<\?(?!app a="b"\?>|xml version="1\.0"\?>)/.test(
          xml,
        )
      )
        return;
      if (xml.includes('<?xml', 1)) return;
      expect(verdict).toBe(true);
      read++;
      expect(tree).toEqual(theirs(xml));
    }),
    search(1500),
  );
  expect(Math.min(read, refused)).toBeGreaterThan(0);
});
