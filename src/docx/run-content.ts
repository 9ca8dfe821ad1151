// What each child of a run shows.
import type { ContentKind, Note, WordBlock } from './model.js';
import type { Relationship } from './package.js';
import { isSymbolFont, symbolCharacter } from './symbols.js';
import { child, childElements, descendants, textOf, type XmlElement } from './xml.js';

/** What a story's runs refer to outside it. */
export interface Resources {
  readonly relationships: ReadonlyMap<string, Relationship>;
  readonly note: (kind: Note['kind'], id: string) => Note | undefined;
}

const CHARACTERS: Readonly<Record<string, string>> = {
  'w:tab': '\t',
  'w:ptab': '\t',
  'w:noBreakHyphen': '\u2011',
};

export function readRunContent(
  element: XmlElement,
  font: string | undefined,
  resources: Resources,
  readBox: (box: XmlElement) => WordBlock[],
): ContentKind[] {
  const { name, attributes } = element;
  const text = (shown: string): ContentKind[] => (shown ? [{ kind: 'text', text: shown }] : []);
  switch (name) {
    case 'w:t':
    case 'w:delText': {
      const written = textOf(element).replace(/[\r\n]/g, ' ');
      if (!isSymbolFont(font)) return text(written);
      return text(
        written.replace(/[^]/g, (character) => symbolCharacter(font, character.charCodeAt(0)) || character),
      );
    }
    case 'w:sym':
      return text(symbolCharacter(attributes['w:font'], parseInt(attributes['w:char'] ?? '', 16)));
    case 'w:br':
    case 'w:cr':
      return [{ kind: 'break', page: attributes['w:type'] === 'page' || attributes['w:type'] === 'column' }];
    case 'w:footnoteReference':
    case 'w:endnoteReference': {
      const note = resources.note(
        name === 'w:footnoteReference' ? 'footnote' : 'endnote',
        attributes['w:id'] ?? '',
      );
      return note ? [{ kind: 'note', note }] : [];
    }
    case 'mc:AlternateContent':
      return childElements(child(element, 'mc:Choice') ?? child(element, 'mc:Fallback')).flatMap((inner) =>
        readRunContent(inner, font, resources, readBox),
      );
    case 'w:ruby':
      return text(
        descendants(child(element, 'w:rubyBase') ?? element, 'w:t')
          .map(textOf)
          .join(''),
      );
    case 'w:drawing':
    case 'w:pict':
    case 'w:object':
      return readDrawing(element, resources, readBox);
    default:
      return text(name.startsWith('w:') ? (CHARACTERS[name] ?? '') : '');
  }
}

/** The pictures and text boxes of a drawing. A chart or diagram is an image without a target; a bare line is nothing. */
function readDrawing(
  drawing: XmlElement,
  resources: Resources,
  readBox: (box: XmlElement) => WordBlock[],
): ContentKind[] {
  const description = descendants(drawing, 'wp:docPr')[0]?.attributes['descr'] ?? '';
  const width = Number(descendants(drawing, 'wp:extent')[0]?.attributes['cx']) || undefined;
  const visit = (element: XmlElement): ContentKind[] => {
    const { name, attributes } = element;
    if (name === 'w:txbxContent') return [{ kind: 'textbox', blocks: readBox(element) }];
    if (name === 'mc:Fallback') return [];
    const isChart = name === 'a:graphicData' && /chart|diagram/i.test(attributes['uri'] ?? '');
    if (!isChart && name !== 'a:blip' && name !== 'v:imagedata') return childElements(element).flatMap(visit);
    const related = resources.relationships.get(
      attributes['r:embed'] ?? attributes['r:link'] ?? attributes['r:id'] ?? '',
    );
    if (!isChart && !related) return [];
    return [
      { kind: 'image', target: related?.target, external: related?.external ?? false, description, width },
    ];
  };
  return visit(drawing);
}
