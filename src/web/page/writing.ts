// What the author is typing. It outlives every change to the files, and is saved only where it still fits.
import { computed, signal } from '@preact/signals';
import { withLineEnding } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import { applySplices, byPosition, contains, slice, type Range } from '../../base/ranges.js';
import type { PlacedBlock, Words } from './places.js';
import { entries, page } from './store.js';

interface Editing {
  readonly file: string;
  /** As the editor first showed it. */
  readonly original: string;
  /** Which of how many paragraphs with that text. */
  readonly nth: number;
  readonly alike: number;
}

export const editing = signal<Editing | undefined>(undefined);
export const editedText = signal('');
export const commenting = signal<Words | undefined>(undefined);
export const commentText = signal('');
/** Unsent replies, by the key of their thread. */
export const replyTexts = signal<Readonly<Record<string, string>>>({});

/** The paragraph being edited, as the file has it now. Absent once its text has changed there. */
export const editedBlock = computed((): PlacedBlock | undefined => {
  const { file, original = '', nth = 0, alike } = editing.value ?? {};
  const found = blocksReading(file, original);
  return found.length === alike ? found[nth] : undefined;
});

/** The words being commented on, as the file has them now. Absent once they may have changed. */
export const commentedWords = computed((): Words | undefined => {
  const words = commenting.value;
  const section = page.value?.sections.find(({ name }) => name === words?.section.name);
  if (!words || !section) return undefined;
  const [was, now] = [words.section.text, section.text];
  if (now.startsWith(was.slice(0, words.end))) return { ...words, section };
  const shift = now.length - was.length;
  return now.endsWith(was.slice(words.start))
    ? { ...words, section, start: words.start + shift, end: words.end + shift }
    : undefined;
});

/** Unsent replies whose thread was changed or removed in the file. */
export const strandedReplies = computed(() =>
  Object.entries(replyTexts.value).filter(
    ([key, text]) => text !== '' && !entries.value.some(({ item }) => item.key === key),
  ),
);

export function setReply(key: string, text: string): void {
  replyTexts.value = { ...replyTexts.value, [key]: text };
}

export const hasUnsavedEdit = computed(
  () => editing.value !== undefined && editedText.value !== editing.value.original,
);

export function hasUnsavedText(): boolean {
  return (
    hasUnsavedEdit.value ||
    [commentText.value, ...Object.values(replyTexts.value)].some((text) => text.trim() !== '')
  );
}

export function startEditing(placed: PlacedBlock): void {
  const original = folded(placed).text;
  const found = blocksReading(placed.section.name, original);
  editedText.value = original;
  editing.value = {
    file: placed.section.name,
    original,
    nth: found.findIndex(({ block }) => block === placed.block),
    alike: found.length,
  };
}

/** The Markdown to save: what was typed, with the comments back in their places. */
export function editedMarkdown(placed: PlacedBlock): string {
  return unfolded(editedText.value, folded(placed).comments);
}

function blocksReading(file: string | undefined, text: string): PlacedBlock[] {
  const section = page.value?.sections.find(({ name }) => name === file);
  return (
    section?.blocks.map((block) => ({ section, block })).filter((placed) => folded(placed).text === text) ??
    []
  );
}

/** Each thread becomes `{>>1<<}`: its words are in the margin, and would bury the paragraph's. */
function folded({ section, block }: PlacedBlock): { text: string; comments: string[] } {
  const source = slice(section.text, block);
  const inside = section.items
    .flatMap((item) => (item.type === 'change' ? [] : item.comments))
    .filter((comment) => contains(block, comment))
    .sort(byPosition);
  const threads = runsOf(inside, (a, b) => a.end === b.start).map((run): Range => ({
    start: run[0].start - block.start,
    end: Math.max(...run.map(({ end }) => end)) - block.start,
  }));
  const text = applySplices(
    source,
    threads.map((thread, n) => ({ ...thread, text: `{>>${n + 1}<<}` })),
  );
  const comments = threads.map((thread) => slice(source, thread));
  const comesBack = unfolded(text, comments) === source;
  return { text: withLineEnding(comesBack ? text : source, '\n'), comments: comesBack ? comments : [] };
}

function unfolded(text: string, comments: readonly string[]): string {
  return text.replace(/\{>>(\d+)<<\}/g, (written, number) => comments[Number(number) - 1] ?? written);
}

/** Where an offset of the file is in the editor's first text; before the highlight's closer, if one ends there. */
export function offsetInEditor({ section, block }: PlacedBlock, offset: number): number {
  if (offset < block.start || offset > block.end) return 0;
  return folded({ section, block: { ...block, end: offset } }).text.replace(/==\}$/, '').length;
}
