// A paragraph's Markdown, edited in its place.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { saveEdit, stopEdit } from './commands.js';
import { Button, MODIFIER, sendOnKey } from './controls.js';
import { reveal } from './places.js';
import { notice, selected } from './store.js';
import { editedBlock, editedText, hasUnsavedEdit, offsetInEditor } from './writing.js';

/** Only for colouring as one types. What is a mark is decided by rev's parser, when the edit is saved. */
const DELIMITER = /(\{>>\d+<<\}|\{(?:\+\+|--|~~|==)|(?:\+\+|--|~~|==)\}|~>)/;
const PAINTS: Readonly<Record<string, string>> = {
  '{++': 'new',
  '{--': 'old',
  '{~~': 'old',
  '~>': 'new',
  '{==': 'commented',
};

export function Editor({ wraps }: { wraps: boolean }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [text, placed] = [editedText.value, editedBlock.value];
  // The caret starts at the words that the selected comment is about.
  const [caret] = useState(() => {
    const chosen = selected.peek();
    return placed && chosen?.section === placed.section ? offsetInEditor(placed, chosen.item.start) : 0;
  });
  useLayoutEffect(() => {
    box.current?.setSelectionRange(caret, caret);
    box.current?.focus({ preventScroll: true });
    if (placed) reveal(box.current?.parentElement?.querySelector('.active-thread') ?? box.current, 160);
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') sendOnKey(event, saveEdit);
    else if (hasUnsavedEdit.value)
      notice.value = { text: 'Your edit is not saved yet. Save it, or choose Cancel to drop it.' };
    else void stopEdit();
  };
  return (
    <div class="editor">
      {!placed && (
        <p class="problem" role="alert">
          This paragraph has changed in the file meanwhile, so your edit cannot be saved. Copy what you need.
        </p>
      )}
      <div class={wraps ? 'prose' : 'unwrapped'}>
        <div class="growing">
          <div aria-hidden="true">{painted(text, caret)} </div>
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
function painted(text: string, caret: number): VNode[] {
  const open: string[] = [];
  let end = 0;
  return text.split(DELIMITER).map((part, n) => {
    end += part.length;
    const holdsCaret = end - part.length <= caret && caret <= end;
    if (n % 2 === 0)
      return (
        <span class={[...open, holdsCaret && open.includes('commented') ? 'active-thread' : ''].join(' ')}>
          {part}
        </span>
      );
    const paint = PAINTS[part];
    if (!part.startsWith('{')) open.pop();
    if (paint) open.push(paint);
    return <span class="delimiter">{part}</span>;
  });
}
