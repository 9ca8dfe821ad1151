// The outline with what is left in each part, and the filters.
import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { firstIndex } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { count } from '../../base/words.js';
import type { PageBlock, ReviewItem, PageSection } from '../protocol.js';
import { changesBy, decide, focusBlock } from './commands.js';
import { Button, Icon } from './controls.js';
import { headingLevels } from './manuscript.js';
import { elementOf } from './places.js';
import {
  colourOf,
  entries,
  hiddenAuthors,
  hiddenTypes,
  isDrawerOpen,
  isShown,
  page,
  reviewersOf,
  toggled,
} from './store.js';

interface Part {
  readonly section: PageSection;
  readonly block: PageBlock;
  readonly title: string;
  readonly level: number;
  changes: number;
  comments: number;
}

const TYPES: Readonly<Record<ReviewItem['type'], string>> = {
  change: 'Changes',
  conflict: 'Conflicts',
  unanswered: 'Unanswered comments',
  answered: 'Answered comments',
  resolved: 'Resolved comments',
};
const DEEPEST = 2;

/** The part that fills the upper third of the window. */
function useCurrent(parts: readonly Part[]): Part | undefined {
  const [index, setIndex] = useState(0);
  useEffect(() => {
    const isBelow = (part: Part): boolean =>
      (elementOf(part)?.getBoundingClientRect().top ?? 0) > innerHeight / 3;
    const follow = (): void => setIndex(Math.max(0, firstIndex(parts, isBelow) - 1));
    addEventListener('scroll', follow);
    return () => removeEventListener('scroll', follow);
  }, [parts]);
  useEffect(() => {
    const row = document.querySelector<HTMLElement>('nav [aria-current=true]');
    row?.closest('nav')?.scrollTo({ top: row.offsetTop - 200 });
  }, [index]);
  return parts[index];
}

export function Sidebar(): VNode {
  const parts = useComputed(outline).value;
  const current = useCurrent(parts);
  return (
    <aside class={`sidebar ${isDrawerOpen.value ? 'open' : ''}`} aria-label="Outline and filters">
      <nav aria-label="Outline">
        <h2>Outline</h2>
        <ul>{parts.map((part) => PartRow(part, part === current))}</ul>
      </nav>
      <div class="filters">
        {entries.value.length > 0 && <h2>Reviewers</h2>}
        <ul>
          {reviewersOf(entries.value).map((author) => (
            <ReviewerRow key={author} author={author} />
          ))}
        </ul>
        <h2>Show</h2>
        <ul>{(Object.keys(TYPES) as ReviewItem['type'][]).map(TypeRow)}</ul>
      </div>
    </aside>
  );
}

/** A part starts at each main heading, and at the top of a file that opens without one. */
function outline(): Part[] {
  return (page.value?.sections ?? []).flatMap((section) => {
    const parts = section.blocks.flatMap((block, index): Part[] => {
      const level = headingLevels.value.get(block) ?? Infinity;
      const words =
        block.kind === 'heading'
          ? block.runs.filter(({ kind }) => kind === 'text' || kind === 'code' || kind === 'math')
          : [];
      const kept = words.filter(({ side }) => side !== 'old' || page.value?.view === 'sent');
      const title = oneLine((kept.length > 0 ? kept : words).map(({ text }) => text).join(''));
      const part = { section, block, changes: 0, comments: 0 };
      if (level <= DEEPEST && title) return [{ ...part, title, level }];
      return index === 0 ? [{ ...part, title: section.name, level: 1 }] : [];
    });
    for (const item of section.items.filter((each) => each.type !== 'resolved' && isShown(each))) {
      const part = parts.findLast(({ block }) => block.start <= item.start) ?? parts[0];
      if (part) part[item.type === 'change' ? 'changes' : 'comments']++;
    }
    return parts;
  });
}

function PartRow(part: Part, isCurrent: boolean): VNode {
  const { title, level, changes, comments } = part;
  const go = (): void => {
    isDrawerOpen.value = false;
    elementOf(part)?.scrollIntoView();
    focusBlock(elementOf(part));
  };
  const left = (amount: number, icon: 'edit' | 'comment', noun: string): VNode => (
    <span class="left" title={amount > 0 ? count(amount, noun) : undefined}>
      {amount > 0 && [
        <Icon name={icon} />,
        amount,
        <span class="unseen"> {amount === 1 ? noun : `${noun}s`}</span>,
      ]}
    </span>
  );
  return (
    <li class={`level-${level}`}>
      <button type="button" aria-current={isCurrent} onClick={go}>
        <span class="name" title={title}>
          {title}
        </span>
        {left(changes, 'edit', 'change')}
        {left(comments, 'comment', 'comment')}
      </button>
    </li>
  );
}

function ReviewerRow({ author }: { author: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  const changes = changesBy(author);
  const left = entries.value.filter(({ item }) => item.type !== 'resolved' && item.authors.includes(author));
  const decideAll = (verdict: 'accept' | 'reject') => () => {
    setOpen(false);
    return decide(verdict, changes);
  };
  return (
    <li class={colourOf(author)}>
      <label>
        <input
          type="checkbox"
          checked={!hiddenAuthors.value.has(author)}
          onChange={() => (hiddenAuthors.value = toggled(hiddenAuthors.value, author))}
        />
        <span class="name" title={author}>
          {author}
        </span>
        <span class="left">{left.length}</span>
      </label>
      <Button
        icon="more"
        label={`All changes by ${author}`}
        aria-expanded={isOpen}
        disabled={changes.length === 0}
        run={() => setOpen(!isOpen)}
      />
      {isOpen && changes.length > 0 && (
        <div class="actions">
          <Button run={decideAll('accept')}>Accept all {changes.length}</Button>
          <Button run={decideAll('reject')}>Reject all</Button>
        </div>
      )}
    </li>
  );
}

function TypeRow(type: ReviewItem['type']): VNode {
  return (
    <li>
      <label>
        <input
          type="checkbox"
          checked={!hiddenTypes.value.has(type)}
          onChange={() => (hiddenTypes.value = toggled(hiddenTypes.value, type))}
        />
        <span class="name">{TYPES[type]}</span>
        <span class="left">{entries.value.filter(({ item }) => item.type === type).length}</span>
      </label>
    </li>
  );
}
