// Runs as elements. All text goes in as text.
import type { ComponentChildren, VNode } from 'preact';
import type { Run, PageSection } from '../protocol.js';
import { Formula } from './formula.js';
import { colourOf, entriesIn, isShown, shownView, type ItemInSection } from './store.js';

interface RunsProps {
  runs: readonly Run[];
  /** Absent for words from outside the manuscript. */
  section?: PageSection;
  /** The start of the selected mark. */
  active?: number;
}

export function Runs({ runs, section, active }: RunsProps): VNode {
  const shown = (start: number | undefined): ItemInSection | [] => {
    const entry = section && start !== undefined ? entriesIn(section).get(start) : undefined;
    return entry && isShown(entry.item) ? entry : [];
  };
  return (
    <>
      {runs.map((run) =>
        runElement(
          run,
          [run.change].flatMap(shown)[0],
          (run.threads ?? []).flatMap(shown),
          active,
          section !== undefined,
        ),
      )}
    </>
  );
}

/** A change that the filters hide reads as accepted, as it does in Word. */
function runElement(
  run: Run,
  change: ItemInSection | undefined,
  threads: readonly ItemInSection[],
  active: number | undefined,
  isPlaced: boolean,
): VNode {
  const showsMarks = shownView.value === 'marks';
  const isMarked = change !== undefined && showsMarks;
  const isOnlyMark = run.kind === 'pilcrow' || (run.change !== undefined && run.start === run.end);
  const isHidden = !isMarked && (isOnlyMark || (showsMarks && run.side === 'old'));
  const marks = [...(change ? [change] : []), ...threads].map(({ item }) => item);
  const classes = [
    isHidden ? 'anchor' : run.kind,
    ...(run.styles ?? []),
    change && `changed ${colourOf(change.item.authors[0])}`,
    threads.length > 0 &&
      (threads.every(({ item }) => item.type === 'resolved') ? 'was-commented' : 'commented'),
    threads.some(({ item }) => item.type === 'conflict') && 'disputed',
    change && change.item.start === active && 'active-change',
    threads.some(({ item }) => item.start === active) && 'active-thread',
  ];
  const attributes = {
    class: classes.filter(Boolean).join(' '),
    title: run.title ?? (isMarked ? change.item.authors.join(', ') : undefined),
    'data-start': isPlaced ? run.start : undefined,
    'data-end': run.end,
    'data-marks': marks.map(({ start }) => start).join(' ') || undefined,
  };
  const Tag = isMarked && run.kind !== 'anchor' ? (run.side === 'old' ? 'del' : 'ins') : 'span';
  const element = <Tag {...attributes}>{!isHidden && contentOf(run)}</Tag>;
  if (!run.url || run.kind === 'image' || isHidden || run.text.trim() === '') return element;
  return (
    <a href={run.url} target="_blank" rel="noreferrer" draggable={false}>
      {element}
    </a>
  );
}

function contentOf({ kind, text, url, title, number, change }: Run): ComponentChildren {
  if (kind === 'break') return [change === undefined ? '' : '↵', <br />];
  if (kind === 'image') return url ? <img src={url} alt={text} /> : <span class="missing">{title}</span>;
  if (kind === 'math') return <Formula tex={text} />;
  if (kind !== 'display-math') return text;
  return [<Formula tex={text} display />, number && <span class="number">({number})</span>];
}
