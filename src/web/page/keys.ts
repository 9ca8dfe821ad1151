// The keys, and the help that lists them.
import { inTurn, isBusy } from './api.js';
import * as commands from './commands.js';
import { MODIFIER } from './controls.js';
import { currentBlock, currentElement } from './places.js';
import { dialog, isDrawerOpen, notice, selected, selectedKey } from './store.js';

interface Binding {
  /** As `KeyboardEvent.key` names them. */
  readonly keys: readonly string[];
  readonly shown?: readonly string[];
  readonly help: string;
  readonly run: (event: KeyboardEvent, index: number) => unknown;
  /** Whether holding the key repeats it. No key that writes does. */
  readonly repeats?: boolean;
}

const verdict = (index: number): 'accept' | 'reject' => (index === 0 ? 'accept' : 'reject');

export const KEYS: Readonly<Record<string, readonly Binding[]>> = {
  Move: [
    {
      keys: ['j', 'k', 'n', 'p'],
      shown: ['j', 'k'],
      help: 'Next, previous change or comment',
      repeats: true,
      run: (_, n) => commands.step(n % 2 ? -1 : 1),
    },
    {
      keys: ['J', 'K'],
      help: 'Next, previous paragraph',
      repeats: true,
      run: (_, n) => commands.stepParagraph(n ? -1 : 1),
    },
    {
      keys: ['ArrowRight', 'ArrowLeft'],
      shown: ['→', '←'],
      help: 'Select a word; with Shift, more',
      repeats: true,
      run: (event, n) => commands.selectWord(n ? 'backward' : 'forward', event.shiftKey),
    },
    { keys: ['f'], help: 'Outline and filters', run: focusSidebar },
    { keys: ['v'], help: 'Next view', run: commands.showNextView },
    { keys: ['Escape'], shown: ['Esc'], help: 'Close, or select nothing', run: dismiss },
  ],
  Changes: [
    {
      keys: ['a', 'r'],
      help: 'Accept, reject',
      run: (_, n) => commands.decide(verdict(n), [selected.value]),
    },
    {
      keys: ['A', 'R'],
      help: 'The same for the whole paragraph',
      run: (_, n) => commands.decide(verdict(n), commands.changesIn(currentBlock())),
    },
    {
      keys: [...'123456789'],
      shown: ['1', '2'],
      help: 'Choose a conflict’s wording',
      run: (_, n) => commands.settle(selected.value, n),
    },
    { keys: ['e'], help: 'Edit the paragraph', run: () => commands.startEdit() },
    { keys: ['u'], help: 'Undo', run: () => commands.undo() },
  ],
  Comments: [
    { keys: ['Enter'], help: `Reply; ${MODIFIER} Enter sends`, run: commands.focusReply },
    { keys: ['m'], help: 'Mark as resolved, or reopen', run: () => commands.toggleResolved(selected.value) },
    { keys: ['c'], help: 'Comment on the selection or paragraph', run: commands.startComment },
  ],
  // These take Shift, since a build runs the project's code and should not start by a slip.
  Files: [
    { keys: ['O'], help: 'Sync a reviewed Word file or PDF', run: commands.chooseReview },
    { keys: ['W'], help: 'Build the Word file', run: commands.buildWord },
    { keys: ['L'], help: 'Write the response letter', run: () => commands.buildLetter() },
    { keys: ['?'], help: 'This list', run: () => (dialog.value = 'keys') },
  ],
};

/** A letter that is no command means that somebody is typing words, and those that follow so soon are no commands either. */
const TYPING_MS = 700;
let typingUntil = 0;

export function onKey(event: KeyboardEvent): void {
  const isIn = (selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  const isShortcut = event.ctrlKey || event.metaKey;
  const isUndo = isShortcut && event.key === 'z' && !event.shiftKey;
  if (isIn('textarea, input[type=text], dialog') || event.altKey || (isShortcut && !isUndo)) return;
  const key = isUndo ? 'u' : event.key;
  if (
    key === 'Enter'
      ? isIn('button, a, summary')
      : key.startsWith('Arrow') && (isIn('input, .scrolls') || !(isBusy() || currentElement()))
  )
    return;
  const binding = Object.values(KEYS)
    .flat()
    .find(({ keys }) => keys.includes(key));
  if (binding || (key === ' ' && isBusy())) event.preventDefault();
  const waits = isBusy();
  inTurn(() => {
    // A key that had to wait may follow one that has opened a text box since.
    const box = document.activeElement;
    if (waits && box instanceof HTMLTextAreaElement) return key.length === 1 && typeInto(box, key);
    if (/^\p{L}$/u.test(key) && (!binding || event.timeStamp < typingUntil)) {
      typingUntil = event.timeStamp + TYPING_MS;
      return (notice.value = {
        text: 'To write, press Enter on a comment or `e` on a paragraph. `?` lists the keys.',
      });
    }
    return binding && (!event.repeat || binding.repeats) && binding.run(event, binding.keys.indexOf(key));
  });
}

function typeInto(box: HTMLTextAreaElement, character: string): void {
  box.setRangeText(character, box.selectionStart, box.selectionEnd, 'end');
  box.dispatchEvent(new Event('input'));
}

export async function focusSidebar(): Promise<void> {
  isDrawerOpen.value = !isDrawerOpen.value;
  await new Promise(requestAnimationFrame);
  document.querySelector<HTMLElement>('.sidebar [aria-current=true]')?.focus();
}

function dismiss(): void {
  if (isDrawerOpen.value) isDrawerOpen.value = false;
  else if (notice.value) notice.value = undefined;
  else selectedKey.value = undefined;
}
