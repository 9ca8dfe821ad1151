// What the buttons and the keys do.
import { groupBy } from '../../base/lists.js';
import { runsIn, VIEWS, type PageSection, type SectionVersion, type ViewName } from '../protocol.js';
import { act, actAside, drawn, refresh } from './api.js';
import {
  anchors,
  blockElements,
  currentBlock,
  currentElement,
  elementOf,
  reveal,
  selectedWords,
  type PlacedBlock,
} from './places.js';
import {
  dialog,
  entries,
  entriesIn,
  isShown,
  notice,
  page,
  selected,
  selectedKey,
  shownEntries,
  user,
  view,
  type ItemInSection,
} from './store.js';
import * as writing from './writing.js';

type Verdict = 'accept' | 'reject';

const SMALL_WRITES = ['accept', 'reject', 'reply', 'resolve', 'comment', 'edit', 'merge-resolve'];

const targetOf = ({ name, version }: PageSection): SectionVersion => ({ file: name, version });
const hint = (text: string): void => void (notice.value = { text });

export async function select(entry: ItemInSection | undefined): Promise<void> {
  selectedKey.value = entry?.item.key;
  await drawn();
  if (!entry) return;
  reveal(anchors()(entry), entry.item.type === 'change' ? 170 : 320);
  document.querySelector<HTMLElement>('.card.selected')?.focus({ preventScroll: true });
}

/** With nothing selected, starts from the current paragraph, or else from the top of the window. */
export function step(by: 1 | -1): Promise<void> {
  const all = shownEntries.value;
  const from = selected.value ? all.indexOf(selected.value) : -1;
  if (from >= 0) return select(all.at((from + by) % all.length));
  const [anchorOf, top] = [anchors(), currentElement()?.getBoundingClientRect().top ?? 48];
  const next = all.findIndex((entry) => (anchorOf(entry)?.getBoundingClientRect().bottom ?? 0) > top);
  return select(by > 0 ? all[Math.max(0, next)] : all.at(Math.max(0, next) - 1));
}

export function stepParagraph(by: 1 | -1): void {
  const [all, current] = [blockElements(), currentElement()];
  focusBlock(
    current ? all[all.indexOf(current) + by] : all.find((block) => block.getBoundingClientRect().top > 48),
  );
}

export function focusBlock(element: HTMLElement | null | undefined): void {
  if (!element) return;
  selectedKey.value = undefined;
  element.focus({ preventScroll: true });
  getSelection()?.collapse(element.querySelector('[data-start]') ?? element, 0);
  reveal(element, 40);
}

/** Selects the next or the previous word of the current paragraph, or takes it into the selection. */
export function selectWord(direction: 'forward' | 'backward', extend: boolean): void {
  const [element, selection] = [currentElement(), getSelection()];
  if (!element || !selection) return;
  if (!element.contains(selection.anchorNode)) focusBlock(element);
  if (!extend) {
    selection[direction === 'forward' ? 'collapseToEnd' : 'collapseToStart']();
    selection.modify('move', direction, 'word');
    if (direction === 'forward') selection.modify('move', 'backward', 'word');
  }
  selection.modify('extend', extend ? direction : 'forward', 'word');
}

/** What is selected next is whatever then stands where the first of `gone` stood. */
function advancing(gone: readonly ItemInSection[]): () => void {
  const index =
    selected.value && gone.includes(selected.value)
      ? shownEntries.value.findIndex((entry) => gone.includes(entry))
      : -1;
  return () => void (index >= 0 && select(shownEntries.value[index] ?? shownEntries.value.at(-1)));
}

export function decide(
  verdict: Verdict,
  chosen: readonly (ItemInSection | undefined)[],
): Promise<void> | void {
  const changes = chosen.filter((entry) => entry?.item.type === 'change') as ItemInSection[];
  if (changes.length === 0) return hint(`There is no change here to ${verdict}.`);
  const targets = [...groupBy(changes, ({ section }) => section)].map(([section, own]) => ({
    ...targetOf(section),
    starts: own.map(({ item }) => item.start),
  }));
  return act({ type: verdict, targets }, advancing(changes));
}

/** Those that the filters show. */
export function changesIn(placed: PlacedBlock | undefined): ItemInSection[] {
  if (!placed) return [];
  const starts = new Set(runsIn(placed.block).flatMap(({ change }) => change ?? []));
  return [...starts]
    .flatMap((start) => entriesIn(placed.section).get(start) ?? [])
    .filter(({ item }) => isShown(item));
}

export function changesBy(author: string): ItemInSection[] {
  return entries.value.filter(({ item }) => item.type === 'change' && item.authors.includes(author));
}

export function toggleResolved(entry: ItemInSection | undefined): Promise<void> | void {
  if (!entry || entry.item.type === 'change') return hint('Select a comment first.');
  const { item, section } = entry;
  const advance = advancing([entry]);
  const type = item.type === 'resolved' ? 'reopen' : 'resolve';
  return act({ type, ...targetOf(section), start: item.start }, () => selected.value ?? advance());
}

export function settle(entry: ItemInSection | undefined, choice: number): Promise<void> | void {
  const conflict = entry?.item.type === 'conflict' ? entry.item.conflict : undefined;
  if (!entry || !conflict?.wordings[choice]) return;
  const at = shownEntries.value.indexOf(entry);
  return act({ type: 'settle', ...targetOf(entry.section), id: conflict.id, choice }, () => {
    void select(shownEntries.value.slice(at).find(({ item }) => item.type !== 'resolved'));
  });
}

export function focusReply(): void {
  document.querySelector<HTMLElement>('.card.selected textarea')?.focus();
}

export function reply(key: string): Promise<void> | void {
  const entry = entries.value.find(({ item }) => item.key === key);
  const text = writing.replyTexts.value[key] ?? '';
  if (!entry || text.trim() === '') return;
  if (!user.value) return void (dialog.value = { onSigned: () => reply(key) });
  const advance = advancing([entry]);
  return act({ type: 'reply', ...targetOf(entry.section), start: entry.item.start, text }, () => {
    writing.setReply(key, '');
    if (selected.value) void select(selected.value);
    else advance();
  });
}

/** On the selected words, or else on the whole of the current paragraph. */
export function startComment(): void {
  const placed = currentBlock();
  const runs = (placed ? runsIn(placed.block) : []).filter(
    ({ start, end, kind }) => start < end && kind !== 'pilcrow',
  );
  const [first, last] = [runs[0], runs.at(-1)];
  const whole = placed &&
    first &&
    last && {
      section: placed.section,
      start: first.start,
      end: last.end,
      quote: runs.map(({ text }) => text).join(''),
    };
  const words = selectedWords() ?? whole;
  if (!words) return hint('Select some words first.');
  // The selection goes when the comment box takes the focus, so the words are painted.
  const range = words === whole ? undefined : getSelection()?.getRangeAt(0).cloneRange();
  CSS.highlights?.set('commenting', new Highlight(...(range ? [range] : [])));
  [selectedKey.value, writing.commenting.value] = [undefined, words];
}

export function saveComment(): Promise<void> | void {
  const [words, text] = [writing.commentedWords.value, writing.commentText.value];
  if (!words || text.trim() === '') return;
  if (!user.value) return void (dialog.value = { onSigned: saveComment });
  const { section, start, end } = words;
  const known = new Set(entries.value.map(({ item }) => item.key));
  return act({ type: 'comment', ...targetOf(section), start, end, text }, () => {
    stopComment();
    void select(shownEntries.value.find(({ item }) => !known.has(item.key)));
  });
}

export function stopComment(): void {
  CSS.highlights?.delete('commenting');
  [writing.commenting.value, writing.commentText.value] = [undefined, ''];
}

export function startEdit(placed = currentBlock()): void {
  if (writing.hasUnsavedEdit.value) {
    document.querySelector<HTMLElement>('.editor textarea')?.focus();
    hint('Save or cancel this edit first.');
  } else if (placed) writing.startEditing(placed);
  else hint('Choose a paragraph first.');
}

export function saveEdit(): Promise<void> | void {
  const placed = writing.editedBlock.value;
  if (!placed) return;
  if (!writing.hasUnsavedEdit.value) return stopEdit();
  const { start, end } = placed.block;
  return act(
    { type: 'edit', ...targetOf(placed.section), start, end, text: writing.editedMarkdown(placed) },
    () => void stopEdit(placed),
  );
}

/** The focus goes back to the thread that called for the edit, or else to the paragraph. */
export async function stopEdit(placed = writing.editedBlock.value): Promise<void> {
  writing.editing.value = undefined;
  await drawn();
  if (selected.value) return select(selected.value);
  const section = page.value?.sections.find(({ name }) => name === placed?.section.name);
  const block = section?.blocks.find(({ end }) => end >= (placed?.block.start ?? 0));
  if (section && block) focusBlock(elementOf({ section, block }));
}

/** What comes back is selected, so that one sees what was undone. */
export function undo(isSure = false): Promise<void> | void {
  const last = page.value?.undo;
  if (!last) return hint('There is nothing to undo.');
  // There is no redo, so a key pressed once too often must not take back a whole sync or import.
  if (!isSure && !SMALL_WRITES.includes(last.label))
    return void (notice.value = { text: `Take back all of \`rev ${last.label}\`?`, offer: 'undo-anyway' });
  const wording = ({ item }: ItemInSection): string => `${item.key.split('-')[0]} ${item.type}`;
  const before = shownEntries.value;
  return act({ type: 'undo', time: last.time }, () => {
    const back = shownEntries.value.find((entry, n) => !before[n] || wording(entry) !== wording(before[n]));
    if (back && shownEntries.value.length > before.length) void select(back);
  });
}

export function show(name: ViewName): void {
  view.value = name;
  refresh();
}

export function showNextView(): void {
  show(VIEWS[(VIEWS.indexOf(view.value) + 1) % VIEWS.length] ?? 'marks');
}

export function chooseReview(): void {
  document.querySelector<HTMLElement>('input[type=file]')?.click();
}

export function buildWord(): void {
  void actAside('Building the Word file…', { type: 'build' });
}

/** Whose replies are the response depends on the name. */
export function buildLetter(force = false): void {
  if (user.value) void actAside('Writing the response letter…', { type: 'letter', force });
  else dialog.value = { onSigned: () => buildLetter(force) };
}
