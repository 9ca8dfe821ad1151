// The margin. Each card stands level with its words; the selected one exactly so, and the others make way.
import { effect, signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { Card, NewComment, Wordings } from './cards.js';
import { startComment } from './commands.js';
import { Button } from './controls.js';
import { anchors, selectedWords } from './places.js';
import { hovered, selected, shownEntries } from './store.js';
import { commentedWords, commenting, editing } from './writing.js';

const GAP = 8;

/** How far down the document the selected words are. */
const selectionTop = signal<number | undefined>(undefined);

// Setting an attribute is enough here, and spares drawing the paragraph again at each move of the pointer.
effect(() => {
  const { section, item } = hovered.value ?? {};
  const runs =
    section && item
      ? document.querySelectorAll(`[data-file="${CSS.escape(section.name)}"] [data-marks~="${item.start}"]`)
      : [];
  runs.forEach((run) => run.toggleAttribute('data-lit', true));
  return () => runs.forEach((run) => run.removeAttribute('data-lit'));
});

export function Margin(): VNode {
  const margin = useRef<HTMLDivElement>(null);
  const chosen = selected.value;
  const cards = shownEntries.value.filter((entry) => entry.item.type !== 'change' || entry === chosen);
  const conflict = chosen?.item.type === 'conflict' && !editing.value ? chosen.item.conflict : undefined;
  useLayoutEffect(() => arrange(margin.current));
  useEffect(() => {
    // Pictures load, text wraps anew and reply boxes grow.
    const observer = new ResizeObserver(() => arrange(margin.current));
    for (const element of document.querySelectorAll('.paper, .card.selected')) observer.observe(element);
    return () => observer.disconnect();
  }, [chosen, commenting.value]);
  useEffect(() => document.addEventListener('selectionchange', followSelection), []);
  return (
    <div class="margin" role="region" aria-label="Comments" ref={margin}>
      {cards.map((entry) => (
        <Card key={entry.item.key} entry={entry} isSelected={entry === chosen} />
      ))}
      {commenting.value && <NewComment key={`new ${commenting.value.start}`} />}
      {chosen && conflict && <Wordings entry={chosen} conflict={conflict} />}
      <CommentButton />
    </div>
  );
}

function CommentButton(): VNode | null {
  const top = selectionTop.value;
  const margin = document.querySelector('.margin');
  if (top === undefined || !margin) return null;
  return (
    <div class="offer" style={{ top: `${top - scrollY - margin.getBoundingClientRect().top}px` }}>
      <Button icon="comment" label="Comment on the selection" keys="c" run={startComment} />
    </div>
  );
}

function followSelection(): void {
  const box = selectedWords() && getSelection()?.getRangeAt(0).getBoundingClientRect();
  selectionTop.value = box && box.top + scrollY;
}

/** All is measured before anything is moved, so that the browser lays the page out once. */
function arrange(margin: HTMLElement | null): void {
  if (!margin) return;
  const [origin, anchorOf] = [margin.getBoundingClientRect().top, anchors()];
  const entries = new Map(shownEntries.peek().map((entry) => [entry.item.key, entry]));
  const anchorFor = (card: HTMLElement): Element | undefined => {
    const entry = entries.get(card.dataset['key'] ?? '');
    return entry ? anchorOf(entry) : commentedRun();
  };
  const cards = [...margin.querySelectorAll<HTMLElement>('.card')]
    .map((card) => {
      const top = anchorFor(card)?.getBoundingClientRect().top ?? innerHeight / 3;
      return { card, top: Math.round(top - origin - 6), height: card.offsetHeight + GAP };
    })
    // Cards of one line stay in reading order, though a superscript stands a little higher.
    .sort((a, b) => (Math.abs(a.top - b.top) < 12 ? 0 : a.top - b.top));
  const pinned = cards.findLastIndex(({ card }) => card.matches('.selected'));
  const level = cards[pinned]?.top;
  let reach = 0;
  for (const [n, each] of cards.entries())
    reach = (each.top = n === pinned ? each.top : Math.max(each.top, reach)) + each.height;
  let limit = level ?? 0;
  for (const each of cards.slice(0, Math.max(0, pinned)).reverse())
    limit = each.top = Math.min(each.top, limit - each.height);

  const chosen = selected.peek();
  const below = chosen && [...(anchorOf(chosen)?.getClientRects() ?? [])].at(-1)?.bottom;
  margin.querySelector<HTMLElement>('.wordings')?.style.setProperty('top', `${(below ?? 0) - origin + 10}px`);
  for (const { card, top } of cards) if (card.style.top !== `${top}px`) card.style.top = `${top}px`;
}

function commentedRun(): Element | undefined {
  const words = commentedWords.peek();
  const runs = words
    ? document.querySelectorAll<HTMLElement>(`[data-file="${CSS.escape(words.section.name)}"] [data-start]`)
    : [];
  return [...runs].find((run) => Number(run.dataset['end']) > (words?.start ?? 0));
}
