// Makes our new text look like theirs. It takes the formatting of the nearest text of its kind that both
// documents have, and only such emphasis of ours as sets it apart from that text.
import { firstIndex } from '../../base/ranges.js';
import { copyOf, endOf, shellOf, tablePath, type Atom } from '../../docx/edit/atoms.js';
import { formattingOf, lookOf, put, reach } from '../../docx/edit/formatting.js';
import type { Importer, Route } from '../../docx/edit/importer.js';
import { signed, type Signature } from '../../docx/edit/revisions.js';
import { child, childElements, element, valueOf, type XmlElement } from '../../docx/xml.js';
import type { Hunk } from '../hunks.js';
import type { Spot } from './positions.js';
import type { TextMap } from '../text-map.js';

const EMPHASIS = [
  'w:rStyle',
  'w:b',
  'w:bCs',
  'w:i',
  'w:iCs',
  'w:strike',
  'w:u',
  'w:smallCaps',
  'w:vertAlign',
];

/** The same text in both documents. */
interface Model {
  readonly ours: Atom;
  readonly theirs: Atom;
}

/** Copies of the hunk's atoms for their document. */
export async function dressed(
  hunk: Hunk,
  spot: Spot,
  map: TextMap,
  importer: Importer,
  route: Route,
): Promise<Atom[]> {
  const models = new Map<Atom | undefined, Model | undefined>();
  const modelFor = (atom: Atom): Model | undefined => {
    const mark = map.ours.markAfter(atom.start);
    if (!models.has(mark)) models.set(mark, mark && findModel(map, atom.start, mark));
    return models.get(mark);
  };
  // Our fields point to bookmarks that their document lacks, and our styles are not needed where theirs serve.
  const bare = hunk.atoms
    .filter(({ kind }) => kind !== 'code')
    .map((atom) => (atom.kind === 'mark' && modelFor(atom) ? { ...atom, node: element('w:p') } : atom));
  const copies = new Map<XmlElement, XmlElement>();
  const once = (key: XmlElement, make: () => XmlElement): XmlElement =>
    copies.get(key) ?? copies.set(key, make()).get(key)!;
  return (await importer.atoms(bare, route)).map((atom) => {
    const model = modelFor(atom);
    const own = atom.place.slice(hunk.home.length);
    const theirCell = model && hunk.home.at(-1)?.name === 'w:tbl' && tablePath(model.theirs.place).at(-1);
    const place = [
      ...spot.place,
      ...own.map((holder, index) =>
        theirCell && index === 1 ? once(holder, () => plainCell(theirCell)) : holder,
      ),
    ];
    if (!model) return { ...atom, place };
    if (atom.kind === 'mark') {
      return { ...atom, place, node: markLike(map.theirs.markAfter(model.theirs.start)!, hunk.by) };
    }
    const run =
      atom.run && once(atom.run, () => runWith(restyled(model.theirs.run, model.ours.run, atom.run)));
    return { ...atom, place, run };
  });
}

/** The formatting of `theirs`, with the emphasis that tells `after` from `before`. */
export function restyled(
  theirs: XmlElement | undefined,
  before: XmlElement | undefined,
  after: XmlElement | undefined,
): XmlElement[] {
  const named = (run: XmlElement | undefined, name: string): XmlElement[] =>
    childElements(child(run, 'w:rPr'), name);
  const changed = EMPHASIS.filter((name) => lookOf(named(before, name)) !== lookOf(named(after, name)));
  const kept = formattingOf(child(theirs, 'w:rPr')).filter(({ name }) => !changed.includes(name));
  return [...kept, ...changed.flatMap((name) => named(after, name).map(copyOf))];
}

function runWith(formatting: readonly XmlElement[]): XmlElement {
  const run = element('w:r');
  for (const property of formatting) put(reach(run, 'w:rPr'), property);
  return run;
}

/** A paragraph like theirs, whose mark is inserted. */
export function markLike({ node }: Atom, by: Signature): XmlElement {
  const look = element('w:rPr', {}, [
    element('w:ins', signed(by)),
    ...formattingOf(child(node, 'w:pPr', 'w:rPr')),
  ]);
  return element('w:p', {}, [element('w:pPr', {}, [...formattingOf(child(node, 'w:pPr')), look])]);
}

function plainCell(cell: XmlElement): XmlElement {
  const shell = shellOf(cell);
  const properties = child(shell, 'w:tcPr');
  if (properties)
    properties.children = childElements(properties).filter(({ name }) => !/Merge|Change|cell[ID]/.test(name));
  return shell;
}

/** The nearest shared text in a paragraph of the same kind, looking back first. */
function findModel(map: TextMap, offset: number, mark: Atom): Model | undefined {
  const { ours, theirs } = map;
  const role = roleOf(mark);
  const here = firstIndex(ours.shown, (atom) => endOf(atom) > offset);
  const modelAt = (index: number, ownParagraph: boolean): Model | undefined => {
    const atom = ours.shown[index];
    if (atom?.kind !== 'text' || atom.unit) return undefined;
    const twin = map.at(index < here ? endOf(atom) - 1 : atom.start);
    const its = twin === undefined ? undefined : ours.markAfter(atom.start)!;
    if (!its || (ownParagraph ? its !== mark : roleOf(its) !== role)) return undefined;
    return { ours: atom, theirs: theirs.atomAt(twin!)! };
  };
  const search = (step: 1 | -1, ownParagraph: boolean): Model | undefined => {
    for (let index = step < 0 ? here - 1 : here; ours.shown[index]; index += step) {
      if (ownParagraph && ours.shown[index]!.kind === 'mark') break;
      const model = modelAt(index, ownParagraph);
      if (model) return model;
    }
    return undefined;
  };
  return search(-1, true) ?? search(1, true) ?? search(-1, false) ?? search(1, false);
}

/** Pandoc gives the first paragraph after a heading a style of its own, which says nothing of their layout. */
function roleOf({ node, place }: Atom): string {
  const [row, cell] = tablePath(place).slice(-2);
  return [
    valueOf(node, 'w:pPr', 'w:pStyle')?.replace('FirstParagraph', 'BodyText'),
    valueOf(node, 'w:pPr', 'w:numPr', 'w:numId'),
    valueOf(node, 'w:pPr', 'w:numPr', 'w:ilvl'),
    cell && childElements(row, 'w:tc').indexOf(cell),
    child(row, 'w:trPr', 'w:tblHeader') !== undefined,
  ].join();
}
