import type { VNode } from 'preact';
import { VIEWS, type ViewName } from '../protocol.js';
import { upload } from './api.js';
import * as commands from './commands.js';
import { Button } from './controls.js';
import { focusSidebar } from './keys.js';
import { dialog, page, selected, shownEntries, view, working } from './store.js';

const VIEW_NAMES: Readonly<Record<ViewName, string>> = {
  marks: 'With marks',
  accepted: 'As accepted',
  sent: 'As sent',
};

export function Toolbar(): VNode {
  const [all, chosen, last] = [shownEntries.value, selected.value, page.value?.undo];
  const isChange = chosen?.item.type === 'change';
  const isBusy = working.value !== undefined;
  const onFiles = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.length) void upload([...input.files]);
    input.value = '';
  };
  return (
    <header class="toolbar">
      <Button class="drawer" icon="menu" label="Outline and filters" keys="f" run={focusSidebar} />
      <div class="views" role="group" aria-label="View">
        {VIEWS.map((name) => (
          <button type="button" aria-pressed={view.value === name} onClick={() => commands.show(name)}>
            {VIEW_NAMES[name]}
          </button>
        ))}
      </div>
      <div class="group walk">
        <Button
          icon="previous"
          label="Previous"
          keys="k"
          disabled={all.length === 0}
          run={() => commands.step(-1)}
        />
        <Button icon="next" label="Next" keys="j" disabled={all.length === 0} run={() => commands.step(1)} />
        <span class="position">
          {chosen ? `${all.indexOf(chosen) + 1} of ${all.length}` : `${all.length || 'None'} to review`}
        </span>
        <Button
          icon="accept"
          label="Accept and go on"
          keys="a"
          disabled={!isChange}
          run={() => commands.decide('accept', [selected.value])}
        />
        <Button
          icon="reject"
          label="Reject and go on"
          keys="r"
          disabled={!isChange}
          run={() => commands.decide('reject', [selected.value])}
        />
        <Button
          icon="undo"
          label={last ? `Undo “${last.label}”` : 'Undo'}
          keys="u"
          disabled={!last}
          run={() => commands.undo()}
        />
      </div>
      <div class="group files">
        <input type="file" hidden multiple accept=".docx,.docm,.pdf" onChange={onFiles} />
        <Button icon="add" label="Sync a review" keys="O" disabled={isBusy} run={commands.chooseReview}>
          <span>Sync a review</span>
        </Button>
        <Button icon="word" label="Build Word file" keys="W" disabled={isBusy} run={commands.buildWord}>
          <span>Build Word file</span>
        </Button>
        <Button
          icon="letter"
          label="Response letter"
          keys="L"
          disabled={isBusy}
          run={() => commands.buildLetter()}
        >
          <span>Response letter</span>
        </Button>
        <Button icon="help" label="Keys" keys="?" run={() => (dialog.value = 'keys')} />
      </div>
    </header>
  );
}
