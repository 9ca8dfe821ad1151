// Writes comments: their text, their threads and state, and their anchors in the body.
import { RevError } from '../../base/diagnostics.js';
import { cached } from '../../base/lists.js';
import { firstIndex, type Range } from '../../base/ranges.js';
import type { DocxPackage } from '../package.js';
import { readDocument } from '../reader.js';
import { streamOf } from '../stream.js';
import { threadsIn } from '../threads.js';
import { childElements, descendants, element, NAMESPACES, type XmlElement } from '../xml.js';
import { wrappersBetween, type Segment } from './segments.js';
import type { EditableDocx } from './editable.js';
import { textElement } from './nest.js';
import { declare, numbersBesides, partToWrite, wordParts } from './parts.js';
import { signed, type Signature } from './revisions.js';

export interface NewComment extends Signature {
  /** Paragraphs are joined by LF. */
  readonly text: string;
  readonly resolved?: boolean;
}

export interface NewThread {
  /** In the document's text. An empty range is a point. */
  readonly range: Range;
  readonly comments: readonly NewComment[];
  /** The first comment of the thread in the document that these are replies to. */
  readonly parent?: string;
}

/** Word will not open a file with more. */
const MAX_COMMENTS = 32_767;
/** Paragraph ids must lie between 0 and 0x80000000. */
const FIRST_PARAGRAPH_ID = 0x1a000000;
/** The most that the schema allows. */
const MAX_INITIALS = 9;
const THREADS_TYPE = 'http://schemas.microsoft.com/office/2011/relationships/commentsExtended';

/** Adds the threads, and returns the id of each one's first comment. The anchors wait for the document's `write`. */
export async function addThreads(editable: EditableDocx, threads: readonly NewThread[]): Promise<string[]> {
  if (threads.length === 0) return [];
  const store = await CommentStore.open(editable.docx);
  const notes = editable.body.segments.filter(({ note }) => note && note.segments.length > 0);
  const placed = threads.map(({ range, comments, parent }) => {
    const ids: string[] = [];
    for (const comment of comments) ids.push(store.add(comment, parent ?? ids[0]));
    return { ids, ...inBody(editable, notes, range) };
  });
  const marker = (name: string, id: string): XmlElement => element(name, { 'w:id': id });
  for (const { ids, start } of placed) {
    for (const id of ids) insertMarker(editable, start, marker('w:commentRangeStart', id));
  }
  for (const { ids, end } of placed) {
    for (const id of ids) {
      insertMarker(editable, end, marker('w:commentRangeEnd', id));
      insertMarker(editable, end, element('w:r', {}, [marker('w:commentReference', id)]));
    }
  }
  return placed.map(({ ids }) => ids[0]!);
}

function insertMarker(editable: EditableDocx, start: number, node: XmlElement): void {
  const marker = { kind: 'marker', text: '', start, end: start, node } as const;
  editable.insert(start, (before, after) => [
    { ...marker, wrappers: wrappersBetween(before, after), place: after.place },
  ]);
}

/** Marks comments of the document as resolved. */
export async function resolveComments(docx: DocxPackage, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  const store = await CommentStore.open(docx);
  for (const id of ids) store.entryOf(id).attributes['w15:done'] = '1';
}

/** Where each comment of the document is anchored, in the document's text. */
export function commentRanges(editable: EditableDocx): Map<string, Range> {
  const ranges = new Map<string, Range>();
  const ended = new Set<string>();
  for (const { node, start } of editable.stories.flatMap((story) => story.segments)) {
    for (const { name, attributes } of [node, ...(node.name.startsWith('m:') ? descendants(node) : [])]) {
      const id = attributes['w:id'];
      if (id === undefined || !name.startsWith('w:comment') || ended.has(id)) continue;
      ranges.set(id, { start: ranges.get(id)?.start ?? start, end: start });
      if (name === 'w:commentRangeEnd') ended.add(id);
    }
  }
  return ranges;
}

/** LibreOffice refuses a file with a comment inside a note, so that goes on the note's mark. */
function inBody(editable: EditableDocx, notes: readonly Segment[], { start, end }: Range): Range {
  const last = editable.body.segments.findLast(({ kind }) => kind === 'mark');
  if (!last) throw new RevError('empty-document', 'the document has no text', { file: editable.docx.file });
  const mark = notes[firstIndex(notes, ({ note }) => note!.segments[0]!.start > start) - 1];
  if (mark) return mark;
  return { start: Math.min(start, last.start), end: Math.min(end, last.start) };
}

class CommentStore {
  readonly #comments: Map<string | undefined, XmlElement>;
  readonly #entries: Map<string | undefined, XmlElement>;
  readonly #nextId: () => string;
  readonly #paragraphIds: Set<string | undefined>;
  #lastParagraphId = FIRST_PARAGRAPH_ID;

  private constructor(
    readonly file: string,
    readonly root: XmlElement,
    readonly threads: XmlElement,
    everything: readonly XmlElement[],
  ) {
    this.#comments = new Map(childElements(root).map((comment) => [comment.attributes['w:id'], comment]));
    this.#entries = new Map(
      childElements(threads).map((entry) => [entry.attributes['w15:paraId']?.toUpperCase(), entry]),
    );
    const ids = everything.filter(({ name }) => name.startsWith('w:comment'));
    this.#nextId = numbersBesides(ids.map(({ attributes }) => attributes['w:id']));
    this.#paragraphIds = new Set(everything.map(({ attributes }) => attributes['w14:paraId']?.toUpperCase()));
  }

  static async open(docx: DocxPackage): Promise<CommentStore> {
    const { root } = await partToWrite(docx, 'comments');
    const document = childElements(root).length > 0 ? await readDocument(docx) : undefined;
    const threads = (await partToWrite(docx, 'commentsExtended', 'w15:commentsEx', THREADS_TYPE)).root;
    declare(root, 'w14', NAMESPACES.w14, true);
    declare(threads, 'w15', NAMESPACES.w15, false);
    const everything = (await wordParts(docx)).flatMap((part) => descendants(part.root));
    const store = new CommentStore(docx.file, root, threads, everything);
    if (!document || document.linksThreads) return store;
    // Replies that only their range gave away would fall apart from their thread once others have links.
    for (const { comments } of threadsIn(document, streamOf(document))) {
      for (const { id } of comments) store.#link(id, id === comments[0].id ? undefined : comments[0].id);
    }
    return store;
  }

  add(comment: NewComment, parent: string | undefined): string {
    if (this.#comments.size >= MAX_COMMENTS) {
      throw new RevError('too-many-comments', `Word cannot open more than ${MAX_COMMENTS} comments`, {
        file: this.file,
        remedy: 'Remove the resolved ones, or split the document.',
      });
    }
    const id = this.#nextId();
    const paragraphs = comment.text.split(/\r?\n/).map((line, index) => {
      const sign = index === 0 ? [element('w:r', {}, [element('w:annotationRef')])] : [];
      const text = line
        .split(/(\t)/)
        .map((part) => (part === '\t' ? element('w:tab') : textElement('w:t', part)));
      return element('w:p', {}, [...sign, element('w:r', {}, text)]);
    });
    const attributes = { 'w:id': id, ...signed(comment), 'w:initials': initialsOf(comment.author) };
    this.root.children.push(cached(this.#comments, id, () => element('w:comment', attributes, paragraphs)));
    this.#link(id, parent).attributes['w15:done'] = comment.resolved ? '1' : '0';
    return id;
  }

  /** What holds the comment's state. Word finds it by the id of the comment's last paragraph. */
  entryOf(id: string): XmlElement {
    const comment = this.#comments.get(id)!;
    if (descendants(comment, 'w:p').length === 0) comment.children.push(element('w:p'));
    const { attributes } = descendants(comment, 'w:p').at(-1)!;
    const paragraphId = (attributes['w14:paraId'] ??= this.#newParagraphId());
    let entry = this.#entries.get(paragraphId.toUpperCase());
    if (!entry) {
      entry = element('w15:commentEx', { 'w15:paraId': paragraphId });
      this.#entries.set(paragraphId.toUpperCase(), entry);
      this.threads.children.push(entry);
    }
    return entry;
  }

  #link(id: string, parent: string | undefined): XmlElement {
    const parentId = parent === undefined ? undefined : this.entryOf(parent).attributes['w15:paraId'];
    const entry = this.entryOf(id);
    if (parentId !== undefined) entry.attributes['w15:paraIdParent'] = parentId;
    return entry;
  }

  #newParagraphId(): string {
    let id: string;
    do id = (++this.#lastParagraphId).toString(16).toUpperCase();
    while (this.#paragraphIds.has(id));
    return id;
  }
}

function initialsOf(author: string): string {
  const letters = author.match(/(?<![\p{L}\p{M}'’])\p{L}/gu) ?? [];
  return letters.join('').toUpperCase().slice(0, MAX_INITIALS);
}
