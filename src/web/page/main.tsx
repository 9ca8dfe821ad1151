// The review page. `store.ts` holds what it knows, `commands.ts` what it does, and the `.tsx` files draw it.
import { effect, signal } from '@preact/signals';
import { render, type VNode } from 'preact';
import { count } from '../../base/words.js';
import { followFiles, refresh, upload } from './api.js';
import { StrandedReply } from './cards.js';
import { chooseReview } from './commands.js';
import { Button, Message } from './controls.js';
import { Editor } from './editor.js';
import { onKey } from './keys.js';
import { Manuscript } from './manuscript.js';
import { Margin } from './margin.js';
import { Dialog, Notices } from './overlays.js';
import { Sidebar } from './sidebar.js';
import { entries, isDrawerOpen, page, trouble } from './store.js';
import { Toolbar } from './toolbar.js';
import { editedBlock, editing, hasUnsavedText, strandedReplies } from './writing.js';

const isDragging = signal(false);

function App(): VNode {
  const { warnings = [] } = page.value ?? {};
  return (
    <>
      <Toolbar />
      <Sidebar />
      <main onClick={() => (isDrawerOpen.value = false)}>
        {trouble.value && (
          <p class="banner problem" role="alert">
            <Message text={trouble.value} />
          </p>
        )}
        {warnings.length > 0 && (
          <details class="banner">
            <summary>{count(warnings.length, 'warning')}</summary>
            {warnings.map((text) => (
              <p>
                <Message text={text} />
              </p>
            ))}
          </details>
        )}
        {page.value && (
          <div class="sheet">
            <Manuscript />
            <Margin />
            {entries.value.every(({ item }) => item.type === 'resolved') && <NothingLeft />}
          </div>
        )}
        {editing.value && !editedBlock.value && (
          <div class="stranded">
            <Editor wraps />
          </div>
        )}
        {strandedReplies.value.map(([thread, text]) => (
          <StrandedReply key={thread} thread={thread} text={text} />
        ))}
        {isDragging.value && <div class="drop">Drop a reviewed Word file or PDF to sync it</div>}
      </main>
      <Notices />
      <Dialog />
    </>
  );
}

function NothingLeft(): VNode {
  return (
    <div class="nothing-left">
      <strong>Nothing is left to review.</strong>
      <p>Drop a reviewed Word file or PDF anywhere on this page.</p>
      <Button run={chooseReview}>Choose a file</Button>
    </div>
  );
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  const hasLeft = event.type === 'dragleave' && event.relatedTarget === null;
  isDragging.value = event.type !== 'drop' && !hasLeft;
  if (event.type === 'drop') void upload([...event.dataTransfer.files]);
}

for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag);
addEventListener('keydown', onKey);
addEventListener('beforeunload', (event) => hasUnsavedText() && event.preventDefault());
effect(
  () => void (document.title = `${page.value?.title.map(({ text }) => text).join('') ?? 'Review'} · rev`),
);
render(<App />, document.body);
refresh();
void followFiles();
