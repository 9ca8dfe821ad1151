// What stands in the margin: threads, the selected change, and a comment that is being written.
import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { withPilcrows } from '../../base/text.js';
import { count, excerpt, shortened } from '../../base/words.js';
import type { ChangeItem, PageConflict, ThreadItem } from '../protocol.js';
import * as commands from './commands.js';
import { Button, Byline, Icon, MODIFIER, TextBox } from './controls.js';
import { Runs } from './runs.js';
import { colourOf, hovered, type ItemInSection } from './store.js';
import { commentedWords, commenting, commentText, replyTexts, setReply } from './writing.js';

const QUOTED_LENGTH = 140;

export function Card({ entry, isSelected }: { entry: ItemInSection; isSelected: boolean }): VNode {
  const { item } = entry;
  // Computed, so that typing in one card does not draw all the others again.
  const hasUnsent = useComputed(() => Boolean(replyTexts.value[item.key])).value;
  const colour = item.type === 'conflict' ? '' : colourOf(item.authors[0]);
  const noun = item.type === 'change' ? 'Change' : item.type === 'conflict' ? 'Conflict' : 'Comment';
  return (
    <div
      class={`card ${item.type} ${colour} ${isSelected ? 'selected' : ''}`}
      data-key={item.key}
      role="group"
      aria-label={`${noun} by ${item.authors.join(' and ')}`}
      tabIndex={-1}
      onMouseEnter={() => (hovered.value = entry)}
      onMouseLeave={() => (hovered.value = undefined)}
      onClick={() => isSelected || commands.select(entry)}
    >
      {item.type === 'change' ? (
        <ChangeBody entry={entry} item={item} />
      ) : (
        <ThreadBody item={item} isSelected={isSelected} />
      )}
      {item.type !== 'change' && (isSelected || hasUnsent) && <ThreadActions entry={entry} />}
    </div>
  );
}

function ChangeBody({ entry, item }: { entry: ItemInSection; item: ChangeItem }): VNode {
  const shown = (markdown: string): string => shortened(withPilcrows(markdown).trim(), QUOTED_LENGTH) || '␣';
  const inParagraph = entry.section.blocks
    .map((block) => commands.changesIn({ section: entry.section, block }))
    .find((changes) => changes.includes(entry));
  return (
    <>
      <Byline author={item.authors.join(', ')} colour={colourOf(item.authors[0])} date={item.date} />
      <p class="wording">
        <span class="aside">{item.old && item.new ? 'Replaced' : item.old ? 'Deleted' : 'Inserted'} </span>
        {item.old && <del>{shown(item.old)}</del>}
        {item.old && item.new && <span class="aside"> with </span>}
        {item.new && <ins>{shown(item.new)}</ins>}
      </p>
      <div class="actions">
        <Button class="primary" run={() => commands.decide('accept', [entry])}>
          Accept <kbd>a</kbd>
        </Button>
        <Button run={() => commands.decide('reject', [entry])}>
          Reject <kbd>r</kbd>
        </Button>
      </div>
      {inParagraph && inParagraph.length > 1 && (
        <div class="actions more">
          <span class="aside">All {inParagraph.length} in this paragraph</span>
          <Button
            icon="accept"
            label="Accept the paragraph’s changes"
            keys="A"
            run={() => commands.decide('accept', inParagraph)}
          />
          <Button
            icon="reject"
            label="Reject the paragraph’s changes"
            keys="R"
            run={() => commands.decide('reject', inParagraph)}
          />
        </div>
      )}
    </>
  );
}

function ThreadBody({ item, isSelected }: { item: ThreadItem; isSelected: boolean }): VNode {
  const comments = item.comments.slice(item.conflict ? 1 : 0);
  const shown = isSelected ? comments : comments.slice(0, 2);
  return (
    <>
      {item.conflict && (
        <div class="comment">
          <div class="byline">
            <Icon name="conflict" />
            <strong>Conflict</strong>
          </div>
          <p>{item.authors.join(' and ')} changed the same words.</p>
        </div>
      )}
      {item.type === 'resolved' && <span class="badge">Resolved</span>}
      {item.quote && isSelected && <p class="quote">{excerpt(item.quote, QUOTED_LENGTH)}</p>}
      {shown.map(({ author, date, text }) => (
        <div class="comment">
          <Byline author={author} colour={colourOf(author)} date={date} />
          <p dir="auto">{text}</p>
        </div>
      ))}
      {shown.length < comments.length && (
        <p class="aside">{count(comments.length - shown.length, 'more reply', 'more replies')}</p>
      )}
    </>
  );
}

function ThreadActions({ entry }: { entry: ItemInSection }): VNode {
  const { key, type } = entry.item;
  const text = replyTexts.value[key] ?? '';
  return (
    <>
      <TextBox
        label="Reply"
        value={text}
        onInput={(typed) => setReply(key, typed)}
        onSend={() => commands.reply(key)}
        onLeave={() => commands.select(entry)}
      />
      <div class="actions">
        {text.trim() !== '' && (
          <Button class="primary" run={() => commands.reply(key)}>
            Reply <kbd>{MODIFIER} ↵</kbd>
          </Button>
        )}
        <Button run={() => commands.toggleResolved(entry)}>
          {type === 'resolved' ? 'Reopen' : type === 'conflict' ? 'Leave as is' : 'Resolve'} <kbd>m</kbd>
        </Button>
        <Button run={() => commands.startEdit()}>
          Edit text <kbd>e</kbd>
        </Button>
      </div>
    </>
  );
}

export function StrandedReply({ thread, text }: { thread: string; text: string }): VNode {
  const stay = (): void => undefined;
  return (
    <div class="stranded">
      <p class="problem" role="alert">
        The comment that you were answering has changed in the file, so your reply cannot be saved. Copy what
        you need.
      </p>
      <TextBox
        autofocus
        label="Your reply"
        value={text}
        onInput={(typed) => setReply(thread, typed)}
        onSend={stay}
        onLeave={stay}
      />
      <div class="actions">
        <Button run={() => setReply(thread, '')}>Discard</Button>
      </div>
    </div>
  );
}

export function NewComment(): VNode {
  return (
    <div class="card new selected" role="group" aria-label="New comment">
      <p class="quote">{excerpt(commenting.value?.quote ?? '', QUOTED_LENGTH)}</p>
      {!commentedWords.value && (
        <p class="problem" role="alert">
          The text has changed meanwhile. Select the words again, and choose Comment.
        </p>
      )}
      <TextBox
        autofocus
        label="Comment"
        value={commentText.value}
        onInput={(typed) => (commentText.value = typed)}
        onSend={commands.saveComment}
        onLeave={() => commentText.value.trim() || commands.stopComment()}
      />
      <div class="actions">
        <Button
          class="primary"
          disabled={!commentedWords.value || commentText.value.trim() === ''}
          run={commands.saveComment}
        >
          Comment <kbd>{MODIFIER} ↵</kbd>
        </Button>
        <Button run={commands.stopComment}>Cancel</Button>
      </div>
    </div>
  );
}

/** Each wording in its sentence, side by side. */
export function Wordings({ entry, conflict }: { entry: ItemInSection; conflict: PageConflict }): VNode {
  const sentence = (middle: VNode): VNode => (
    <p>
      <Runs runs={conflict.before} />
      {middle}
      <Runs runs={conflict.after} />
    </p>
  );
  const marked = (runs: PageConflict['original']): VNode => (
    <mark>{runs.length > 0 ? <Runs runs={runs} /> : '‸'}</mark>
  );
  return (
    <div class="wordings" role="group" aria-label="The wordings in conflict">
      <div>
        <div class="byline">
          <strong>As sent</strong>
        </div>
        {sentence(marked(conflict.original))}
      </div>
      {conflict.wordings.map(({ author, runs }, index) => (
        <div class={colourOf(author)}>
          <Byline author={author} colour={colourOf(author)} />
          {sentence(marked(runs))}
          <Button run={() => commands.settle(entry, index)}>
            Use this<span class="unseen"> wording, by {author}</span> <kbd>{index + 1}</kbd>
          </Button>
        </div>
      ))}
    </div>
  );
}
