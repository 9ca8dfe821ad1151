// A Word file opened for editing: its body and then its notes, as segments and as one text.
// Edits name offsets of that text, so none shifts another; `write` applies them together.
import { firstIndex, type Range } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { notWord, type DocxPackage } from '../package.js';
import { REVISION_SIDES } from '../tracking.js';
import { child, childElements, descendants, type XmlElement } from '../xml.js';
import {
  cutAt,
  revisionOn,
  rising,
  tablePath,
  textIn,
  type Segment,
  type RevisionSide,
  type Story,
} from './segments.js';
import { flatten } from './flatten.js';
import { nest } from './nest.js';
import { numbersBesides, wordParts } from './parts.js';

/** Makes what goes between two segments. */
export type Insertion = (before: Segment | undefined, after: Segment) => readonly Segment[];

/** Things without width that belong to what precedes them, so that new text goes after them. */
const CLOSER = /^w:(?:\w+End|commentReference|footnoteRef|endnoteRef)$/;

export class EditableDocx {
  /** Those with text, in order. */
  readonly shown: readonly Segment[];
  readonly text: string;
  readonly #insertions = new Map<number, Insertion[]>();
  readonly #changes: (Range & { readonly change: (segment: Segment) => Segment })[] = [];

  private constructor(
    readonly docx: DocxPackage,
    /** The body comes first. */
    readonly stories: readonly [Story, ...Story[]],
  ) {
    this.shown = stories.flatMap((story) => story.segments.filter(({ text }) => text !== ''));
    this.text = textIn(this.shown);
  }

  static async open(docx: DocxPackage): Promise<EditableDocx> {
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
          segments: [],
        });
      }
    }
    const segments = flatten(container, 0, ({ name, attributes }) =>
      notes.get(`${name} ${attributes['w:id']}`),
    );
    const used = [...new Set(segments.flatMap(({ note }) => note ?? []))];
    let length = textIn(segments).length;
    for (const note of used) {
      note.segments = flatten(note.container, length);
      length += textIn(note.segments).length;
    }
    return new EditableDocx(docx, [{ part: main, container, segments }, ...used]);
  }

  get body(): Story {
    return this.stories[0];
  }

  /** The segment that shows the character at `offset`. */
  segmentAt(offset: number): Segment | undefined {
    return offset < 0 ? undefined : this.shown[firstIndex(this.shown, (segment) => segment.end > offset)];
  }

  revisionAt(offset: number, side: RevisionSide): XmlElement | undefined {
    const segment = this.segmentAt(offset);
    return segment && revisionOn(segment, side);
  }

  /** Table, row and cell, for each table that holds the character. */
  tablePathAt(offset: number): XmlElement[] {
    return tablePath(this.segmentAt(offset)?.place ?? []);
  }

  /** The text without what is inserted, or without what is deleted. */
  without(side: RevisionSide): View {
    const gone = this.shown.filter((segment) => revisionOn(segment, side));
    return new View(
      this.text,
      gone.map(({ start, end }) => ({ start, end, text: '' })),
    );
  }

  /** The mark of the paragraph that holds `offset`. */
  markAfter(offset: number): Segment | undefined {
    return this.segmentAt(this.text.indexOf('\n', offset));
  }

  /** Inserts before the character at `offset`. Insertions at one offset keep their order. */
  insert(offset: number, make: Insertion): void {
    const segment = this.segmentAt(offset)!;
    const at = segment.kind === 'text' || segment.start === offset ? offset : segment.end;
    this.#insertions.set(at, [...(this.#insertions.get(at) ?? []), make]);
  }

  /** `change` gets each segment of the range. */
  change(range: Range, change: (segment: Segment) => Segment): void {
    this.#changes.push({ ...range, change });
  }

  /** Applies the edits to the package. The document is spent afterwards. */
  async write(): Promise<void> {
    const edges = this.#changes.flatMap(({ start, end }) => [start, end]);
    const cuts = rising([...this.#insertions.keys(), ...edges]);
    await writeStories(
      this.docx,
      this.stories.flatMap((story) => this.#edited(story, cuts) ?? []),
    );
  }

  #edited(story: Story, cuts: readonly number[]): Story | undefined {
    const [head, last] = [story.segments[0], story.segments.at(-1)];
    if (!head || !last) return undefined;
    const [from, to] = [head.start, last.end];
    const changes = this.#changes.filter(({ start }) => start >= from && start < to);
    const offsets = [...this.#insertions.keys()].filter((offset) => offset >= from && offset < to);
    if (changes.length + offsets.length === 0) return undefined;
    const segments = cutAt(story.segments, cuts);
    for (const { start, end, change } of changes) {
      const first = gapAt(segments, start);
      segments.slice(first, gapAt(segments, end)).forEach((own, n) => (segments[first + n] = change(own)));
    }
    const added = new Map(offsets.map((offset) => [gapAt(segments, offset), this.#insertions.get(offset)!]));
    const all = segments.flatMap((segment, index) => [
      ...(added.get(index) ?? []).flatMap((make) => make(segments[index - 1], segment)),
      segment,
    ]);
    return { ...story, segments: all };
  }
}

/** The index that stands for an offset: after whatever ends there, and before whatever begins. */
function gapAt(segments: readonly Segment[], offset: number): number {
  let gap = firstIndex(segments, ({ start }) => start >= offset);
  for (let index = gap; segments[index]?.text === ''; index++) {
    const { loose, node } = segments[index]!;
    if (loose || CLOSER.test(node.name) || node.attributes['w:fldCharType'] === 'end') gap = index + 1;
  }
  return gap;
}

/** Puts each story's segments into its part, and numbers the revisions that are new or were cut in two. */
export async function writeStories(docx: DocxPackage, stories: readonly Story[]): Promise<void> {
  for (const { container, segments } of stories) container.children = nest(segments);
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
