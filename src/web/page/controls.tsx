// The small parts that the rest of the page is made of.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { inTurn } from './api.js';
import { notice } from './store.js';

export const MODIFIER = /Mac|iP/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

/** Strokes on a grid of 16. */
const ICONS = {
  accept: 'm3 8.5 3.5 3.5L13 4.5',
  reject: 'm4 4 8 8m0-8-8 8',
  previous: 'm4 10 4-4 4 4',
  next: 'm4 6 4 4 4-4',
  undo: 'M5.5 3 2.5 6l3 3m-3-3h7a3.5 3.5 0 0 1 0 7H7',
  edit: 'm10.5 3 2.5 2.5L6 12.5l-3.2.7.7-3.2z',
  comment: 'M2.5 3h11v8H7.5l-3 2.5V11h-2z',
  menu: 'M2.5 4h11m-11 4h11m-11 4h11',
  add: 'M8 2.5v7m-3-3 3 3 3-3M2.5 10.5v3h11v-3',
  word: 'M3.5 2h6l3 3v9h-9zM6 8.5h4M6 11h4',
  letter: 'M2 3.5h12v9H2zm0 .5 6 5 6-5',
  help: 'M1.5 4h13v8h-13zM5 9.7h6M4.2 6.6h.1m2.4 0h.1m2.4 0h.1m2.4 0h.1',
  more: 'M3.5 8a.5.5 0 1 0 0 .01M8.5 8a.5.5 0 1 0 0 .01M13.5 8a.5.5 0 1 0 0 .01',
  conflict: 'M8 14V8.5L4 4.5M8 8.5l4-4M3.5 7V4h3m6 3V4h-3',
} as const;

export function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  /** Its name. Without children it is all that the button says, as a tooltip. */
  label?: string;
  icon?: keyof typeof ICONS;
  keys?: string;
  class?: string;
  disabled?: boolean;
  'aria-expanded'?: boolean;
  /** Left out of the tab order, where a key does the same. */
  untabbed?: boolean;
  run: () => unknown;
  children?: ComponentChildren;
}

export function Button({ label, icon, keys, run, untabbed, children, ...rest }: ButtonProps): VNode {
  const onClick = (event: MouseEvent): void => {
    event.stopPropagation();
    inTurn(run);
  };
  return (
    <button
      type="button"
      {...rest}
      aria-label={label}
      title={[label, keys && `(${keys})`].filter(Boolean).join(' ') || undefined}
      tabIndex={untabbed ? -1 : undefined}
      // A click leaves the selected words and the current paragraph as they are.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function Byline({ author, colour, date }: { author: string; colour: string; date?: string }): VNode {
  const time = new Date(date ?? '');
  const year = time.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return (
    <div class={`byline ${colour}`}>
      <strong>{author}</strong>
      {!isNaN(time.getTime()) && (
        <time title={time.toLocaleString()}>
          {time.toLocaleDateString(undefined, { day: 'numeric', month: 'short', year })}
        </time>
      )}
    </div>
  );
}

interface TextBoxProps {
  label: string;
  value: string;
  autofocus?: boolean;
  onInput: (text: string) => void;
  onSend: () => unknown;
  onLeave: () => void;
}

/** Ctrl+Enter sends, as in Word. The keys that follow are commands again, unless the text could not be saved. */
export function sendOnKey(event: KeyboardEvent, send: () => unknown): void {
  const box = event.currentTarget;
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || !(box instanceof HTMLTextAreaElement))
    return;
  event.preventDefault();
  box.blur();
  inTurn(async () => {
    await send();
    if (notice.value?.rule) box.focus();
  });
}

/** Grows with its text. */
export function TextBox({ label, value, autofocus, onInput, onSend, onLeave }: TextBoxProps): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => void (autofocus && box.current?.focus({ preventScroll: true })), [autofocus]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') onLeave();
    else if (value.trim() !== '') sendOnKey(event, onSend);
  };
  return (
    <div class="growing">
      <div aria-hidden="true">{`${value} `}</div>
      <textarea
        ref={box}
        rows={1}
        aria-label={label}
        placeholder={`${label}…`}
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

/** Our messages put commands between backticks. */
export function Message({ text }: { text: string }): VNode {
  return <>{text.split('`').map((part, n) => (n % 2 ? <code>{part}</code> : part))}</>;
}
