// A paragraph's Markdown, edited in its place.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isChange } from '../../critic/marks.js';
import { delimitersOf, parseMarks } from '../../critic/parse.js';
import { inTurn } from './api.js';
import { saveEdit, stopEdit } from './commands.js';
import { Button } from './controls.js';
import { reveal } from './places.js';
import { notice, selected } from './store.js';
import { editedBlock, editedText, hasUnsavedEdit, offsetInEditor } from './writing.js';

const MODIFIER = /Mac|iP/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

export function Editor({ wraps }: { wraps: boolean }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [text, placed] = [editedText.value, editedBlock.value];
  useLayoutEffect(() => {
    // The caret starts at the words that the selected comment is about.
    const at =
      placed && selected.peek()?.section === placed.section
        ? offsetInEditor(placed, selected.peek()?.item.start ?? 0)
        : 0;
    box.current?.setSelectionRange(at, at);
    box.current?.focus({ preventScroll: true });
    if (placed) reveal(box.current, 60);
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) inTurn(saveEdit);
    else if (event.key !== 'Escape') return;
    else if (hasUnsavedEdit.value)
      notice.value = { text: 'Your edit is not saved yet. Save it, or choose Cancel to drop it.' };
    else void stopEdit();
    event.preventDefault();
  };
  return (
    <div class="editor">
      {!placed && (
        <p class="problem" role="alert">
          This paragraph has changed in the file meanwhile, so your edit cannot be saved. Copy what you need.
        </p>
      )}
      <div class={wraps ? undefined : 'unwrapped'}>
        <div class="growing">
          <div aria-hidden="true">{painted(text)} </div>
          <textarea
            ref={box}
            aria-label="Markdown"
            value={text}
            onInput={(event) => (editedText.value = event.currentTarget.value)}
            onKeyDown={onKeyDown}
          />
        </div>
      </div>
      <div class="actions">
        <Button class="primary" disabled={!placed} run={saveEdit}>
          Save <kbd>{MODIFIER} ↵</kbd>
        </Button>
        <Button run={() => stopEdit()}>Cancel</Button>
        {text.includes('{>>1<<}') && (
          <span class="aside">
            <code>{'{>>1<<}'}</code> holds a thread’s place
          </span>
        )}
      </div>
    </div>
  );
}

/** The text with its marks coloured. It lies under the text area, whose own letters are transparent. */
function painted(text: string): VNode[] {
  const paints = new Array<string>(text.length).fill('');
  for (const mark of parseMarks(text).marks) {
    if (isChange(mark))
      paints.fill('old', mark.old.start, mark.old.end).fill('new', mark.new.start, mark.new.end);
    else if (mark.kind === 'highlight') paints.fill('commented', mark.inner.start, mark.inner.end);
    for (const { start, end } of delimitersOf(mark)) paints.fill('delimiter', start, end);
  }
  const starts = paints.flatMap((paint, at) => (paint === paints[at - 1] ? [] : at));
  return starts.map((start, n) => <span class={paints[start]}>{text.slice(start, starts[n + 1])}</span>);
}
