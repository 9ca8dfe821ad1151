// A Word file opened for editing: its body and then its notes, as atoms and as one text.
// Edits name offsets of that text, so none shifts another; `write` applies them together.
import { firstIndex, type Range } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { notWord, type DocxPackage } from '../package.js';
import { REVISION_SIDES } from '../tracking.js';
import { child, childElements, descendants, type XmlElement } from '../xml.js';
import { cutAt, endOf, revisionOn, rising, textIn, type Atom, type Side, type Story } from './atoms.js';
import { flatten } from './flatten.js';
import { nest } from './nest.js';
import { numbersBesides, wordParts } from './parts.js';

/** Makes what goes between two atoms. */
export type Insertion = (before: Atom | undefined, after: Atom) => readonly Atom[];

/** Things without width that belong to what precedes them, so that new text goes after them. */
const CLOSER = /^w:(?:\w+End|commentReference|footnoteRef|endnoteRef)$/;

export class Draft {
  /** Those with text, in order. */
  readonly shown: readonly Atom[];
  readonly text: string;
  readonly #insertions = new Map<number, Insertion[]>();
  readonly #changes: (Range & { readonly change: (atoms: Atom[]) => Atom[] })[] = [];

  private constructor(
    readonly docx: DocxPackage,
    /** The body comes first. */
    readonly stories: readonly [Story, ...Story[]],
  ) {
    this.shown = stories.flatMap((story) => story.atoms.filter(({ text }) => text !== ''));
    this.text = textIn(this.shown);
  }

  static async open(docx: DocxPackage): Promise<Draft> {
    const main = await docx.mainPart();
    const container = child(await docx.xml(main), 'w:body');
    if (!container) throw notWord(docx.file);
    const notes = new Map<string, Story>();
    for (const kind of ['footnote', 'endnote']) {
      const part = await docx.related(main, `${kind}s`);
      for (const note of childElements(await docx.xml(part), `w:${kind}`)) {
        notes.set(`w:${kind}Reference ${note.attributes['w:id']}`, {
          part: part!,
          container: note,
          atoms: [],
        });
      }
    }
    const atoms = flatten(container, 0, ({ name, attributes }) => notes.get(`${name} ${attributes['w:id']}`));
    const used = [...new Set(atoms.flatMap(({ note }) => note ?? []))];
    let length = textIn(atoms).length;
    for (const note of used) {
      note.atoms = flatten(note.container, length);
      length += textIn(note.atoms).length;
    }
    return new Draft(docx, [{ part: main, container, atoms }, ...used]);
  }

  get body(): Story {
    return this.stories[0];
  }

  /** The atom that shows the character at `offset`. */
  atomAt(offset: number): Atom | undefined {
    return offset < 0 ? undefined : this.shown[firstIndex(this.shown, (atom) => endOf(atom) > offset)];
  }

  /** The text without what is inserted, or without what is deleted. */
  without(side: Side): View {
    const gone = this.shown.filter((atom) => revisionOn(atom, side));
    return new View(
      this.text,
      gone.map((atom) => ({ start: atom.start, end: endOf(atom), text: '' })),
    );
  }

  /** The mark of the paragraph that holds `offset`. */
  markAfter(offset: number): Atom | undefined {
    return this.atomAt(this.text.indexOf('\n', offset));
  }

  /** Inserts before the character at `offset`. Insertions at one offset keep their order. */
  insert(offset: number, make: Insertion): void {
    const atom = this.atomAt(offset)!;
    const at = atom.kind === 'text' || atom.start === offset ? offset : endOf(atom);
    this.#insertions.set(at, [...(this.#insertions.get(at) ?? []), make]);
  }

  /** `change` gets the atoms of the range, and returns one for each. */
  change(range: Range, change: (atoms: Atom[]) => Atom[]): void {
    this.#changes.push({ ...range, change });
  }

  /** Applies the edits to the package. The draft is spent afterwards. */
  async write(): Promise<void> {
    const cuts = rising([
      ...this.#insertions.keys(),
      ...this.#changes.flatMap(({ start, end }) => [start, end]),
    ]);
    const edited = this.stories.flatMap((story) => {
      const atoms = this.#edited(story, cuts);
      return atoms ? { ...story, atoms } : [];
    });
    await writeStories(this.docx, edited);
  }

  #edited(story: Story, cuts: readonly number[]): Atom[] | undefined {
    if (story.atoms.length === 0) return undefined;
    const [from, to] = [story.atoms[0]!.start, endOf(story.atoms.at(-1)!)];
    const changes = this.#changes.filter(({ start }) => start >= from && start < to);
    const offsets = [...this.#insertions.keys()].filter((offset) => offset >= from && offset < to);
    if (changes.length + offsets.length === 0) return undefined;
    const atoms = cutAt(story.atoms, cuts);
    for (const { start, end, change } of changes) {
      const first = gapAt(atoms, start);
      change(atoms.slice(first, gapAt(atoms, end))).forEach((atom, index) => (atoms[first + index] = atom));
    }
    const added = new Map(offsets.map((offset) => [gapAt(atoms, offset), this.#insertions.get(offset)!]));
    return atoms.flatMap((atom, index) => [
      ...(added.get(index) ?? []).flatMap((make) => make(atoms[index - 1], atom)),
      atom,
    ]);
  }
}

/** The index that stands for an offset: after whatever ends there, and before whatever begins. */
function gapAt(atoms: readonly Atom[], offset: number): number {
  let gap = firstIndex(atoms, ({ start }) => start >= offset);
  for (let index = gap; atoms[index]?.text === ''; index++) {
    const { loose, node } = atoms[index]!;
    if (loose || CLOSER.test(node.name) || node.attributes['w:fldCharType'] === 'end') gap = index + 1;
  }
  return gap;
}

/** Puts each story's atoms into its part, and numbers the revisions that are new or were cut in two. */
export async function writeStories(docx: DocxPackage, stories: readonly Story[]): Promise<void> {
  for (const { container, atoms } of stories) container.children = nest(atoms);
  const parts = await wordParts(docx);
  const inside = parts.map(({ root }) => descendants(root));
  const nextId = numbersBesides(inside.flat().flatMap(({ attributes }) => attributes['w:id'] ?? []));
  const changed = new Set(stories.map(({ part }) => part));
  const seen = new Set<string>();
  parts.forEach(({ name, root }, index) => {
    if (!changed.has(name)) return;
    for (const { attributes } of inside[index]!.filter(isNumbered)) {
      if (seen.has((attributes['w:id'] ??= nextId()))) attributes['w:id'] = nextId();
      seen.add(attributes['w:id']);
    }
    docx.setXml(name, root);
  });
}

function isNumbered({ name }: XmlElement): boolean {
  return name in REVISION_SIDES || name.endsWith('PrChange');
}
