// What lies over the page: notices and dialogs.
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { act, inTurn } from './api.js';
import { buildLetter, undo } from './commands.js';
import { Button, Message } from './controls.js';
import { KEYS } from './keys.js';
import { dialog, notice, working } from './store.js';

const NOTICE_MS = 4000;

/** A plain success goes by itself. Anything that has more to say stays until it is closed. */
export function Notices(): VNode {
  const shown = notice.value;
  const { text = '', details = [], rule, output, offer } = shown ?? {};
  const stays = Boolean(rule ?? output) || details.length > 0 || offer === 'undo-anyway';
  useEffect(() => {
    const timer = setTimeout(() => stays || (notice.value = undefined), NOTICE_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div class="notices" role="status">
      {working.value && <div class="notice busy">{working.value}</div>}
      {shown && (
        <div class={`notice ${rule ? 'failed' : ''}`}>
          <div class="words" tabIndex={details.length > 0 ? 0 : undefined}>
            {[text, ...details].map((line, n) => (
              <p class={n > 0 ? 'detail' : undefined}>
                <Message text={line} />
              </p>
            ))}
          </div>
          {offer && <Button run={() => undo(offer === 'undo-anyway')}>Undo</Button>}
          {output && <Button run={() => act({ type: 'open', name: output })}>Open</Button>}
          {rule === 'output-exists' && <Button run={() => buildLetter(true)}>Replace it</Button>}
          {stays && <Button icon="reject" label="Close" keys="Esc" run={() => (notice.value = undefined)} />}
        </div>
      )}
    </div>
  );
}

export function Dialog(): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const wanted = dialog.value;
  useLayoutEffect(() => element.current?.[wanted ? 'showModal' : 'close'](), [wanted]);
  return (
    <dialog ref={element} aria-labelledby="dialog-title" onClose={() => (dialog.value = undefined)}>
      {wanted === 'keys' ? <KeyList /> : wanted && <NameForm onSigned={wanted.onSigned} />}
    </dialog>
  );
}

function KeyList(): VNode {
  return (
    <form method="dialog">
      <h2 id="dialog-title">Keys</h2>
      <div class="keys">
        {Object.entries(KEYS).map(([title, bindings]) => (
          <div>
            <h3>{title}</h3>
            <dl>
              {bindings.map(({ keys, shown = keys, help }) => [
                <dt>
                  {shown.map((key) => (
                    <kbd>{key}</kbd>
                  ))}
                </dt>,
                <dd>{help}</dd>,
              ])}
            </dl>
          </div>
        ))}
      </div>
      <button class="primary">Close</button>
    </form>
  );
}

function NameForm({ onSigned }: { onSigned: () => unknown }): VNode {
  const input = useRef<HTMLInputElement>(null);
  const onSubmit = (): void => {
    const name = input.current?.value ?? '';
    inTurn(() => act({ type: 'sign', name }, () => inTurn(onSigned)));
  };
  return (
    <form method="dialog" onSubmit={onSubmit}>
      <h2 id="dialog-title">Who is replying?</h2>
      <p>
        Your name signs your replies and comments. It is kept for all your projects, as by{' '}
        <code>rev config user</code>.
      </p>
      <div class="actions">
        <input ref={input} type="text" aria-label="Your name" autocomplete="name" required pattern=".*\S.*" />
        <button class="primary">Save</button>
      </div>
    </form>
  );
}
