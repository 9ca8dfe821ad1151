// The labels of Word's automatic lists, which the file does not store.
//
// Each is first read as the opening words of its paragraph, so "Figure 1." and "2.1 Sites" look the same
// whether typed or automatic. `settleListLabels` then marks those that a build writes by itself.
import { runsOf } from '../../base/lists.js';
import type { Verdict } from '../../critic/resolve.js';
import {
  isContent,
  type Content,
  type Paragraph,
  type Revision,
  type Tracked,
  type WordBlock,
} from '../../docx/model.js';
import { listCounter, type ListLabel } from '../../docx/numbering.js';
import { itemMarker } from '../../markdown/containers.js';
import type { Losses } from '../losses.js';
import {
  inViews,
  reading,
  revisionIn,
  shows,
  type TrackedBlock,
  type TrackedParagraph,
  type TrackedToken,
  type Views,
} from '../tracked.js';
import { words } from './inline.js';

export interface ShownLabel extends ListLabel {
  /** The paragraph whose list it counts in. Of those that a view joins, that is the last with text. */
  readonly owner: Paragraph;
}

/** By the paragraph before whose text it stands. */
export function labelsIn(body: readonly WordBlock[], view: Verdict): Map<Paragraph, ShownLabel> {
  const [labels, count] = [new Map<Paragraph, ShownLabel>(), listCounter()];
  const shown = ({ items }: Paragraph): Content[] =>
    items.filter(isContent).filter((item) => shows(item, view) && !item.hidden);
  const hasText = (paragraph: Paragraph): boolean =>
    shown(paragraph).some((item) => item.kind !== 'text' || item.text.trim());
  const visit = (blocks: readonly WordBlock[], inCell: boolean): void => {
    let joined: Paragraph[] = [];
    blocks.forEach((block, index) => {
      if (block.kind === 'table') {
        for (const row of block.rows)
          if (shows(row, view)) for (const cell of row.cells) visit(cell.blocks, true);
        return;
      }
      if (hasText(block)) joined.push(block);
      const [first, owner = block] = [joined[0], joined.at(-1)];
      const isClosed = shows(block, view) && !(block.hidden && !first);
      if (isClosed || (first && blocks[index + 1]?.kind !== 'paragraph')) {
        const label = owner.list && count(owner.list);
        // An empty cell shows its number, and an empty paragraph is left out.
        if (label?.text && owner.list?.ordered && (first || inCell))
          labels.set(first ?? block, { ...label, owner });
        joined = [];
      }
      for (const item of shown(block)) {
        if (item.kind === 'textbox') visit(item.blocks, false);
        else if (item.kind === 'note') visit(item.note.blocks, false);
      }
    });
  };
  visit(body, false);
  return labels;
}

export class ListLabels {
  readonly #labels: Views<Map<Paragraph, ShownLabel>>;
  readonly #byOwner: Map<Paragraph, ListLabel>;
  /** The latest change to a paragraph's mark, to which a change of later numbers is due. */
  #cause: Revision | undefined;

  constructor(
    body: readonly WordBlock[],
    readonly losses: Losses,
  ) {
    this.#labels = inViews((view) => labelsIn(body, view));
    const all = [...this.#labels.reject.values(), ...this.#labels.accept.values()];
    this.#byOwner = new Map(all.map((label) => [label.owner, label]));
  }

  labelOf(paragraph: Paragraph): ListLabel | undefined {
    return this.#byOwner.get(paragraph);
  }

  /** To be called for every paragraph, in order. */
  tokensOf(paragraph: Paragraph, nextId: () => number): TrackedToken[] {
    const own = paragraph.items.filter(isContent).map(revisionIn).find(Boolean);
    const { accept, reject } = inViews((view) => this.#labels[view].get(paragraph));
    const cause = (accept && reject ? this.#cause : (own ?? revisionIn(paragraph) ?? this.#cause)) ?? own;
    this.#cause = revisionIn(paragraph) ?? this.#cause;
    if (accept?.exact === false) this.losses.add('list-format', paragraph);
    const tokens = (label: ListLabel | undefined, tracked: Tracked): TrackedToken[] => {
      if (!label) return [];
      const content = {
        kind: 'text',
        text: label.text,
        style: 0,
        fields: [],
        run: paragraph.element,
      } as const;
      const place = { ...tracked, content, paragraph, style: 0, automatic: true };
      return words(`${label.text} `, {}).map(({ kind, text }) => ({ ...place, id: nextId(), kind, text }));
    };
    if (accept?.text === reject?.text) return tokens(accept, {});
    return [...tokens(reject, { deleted: cause }), ...tokens(accept, { inserted: cause })];
  }
}

/** Items whose label Markdown has, such as `2.` or `(b)`, become its items. Others keep the label as text. */
export function settleListLabels(blocks: readonly TrackedBlock[]): void {
  const isItem = (block: TrackedBlock): boolean => block.kind === 'paragraph' && block.role.kind === 'item';
  for (const block of blocks) {
    if (block.kind === 'table' || block.role.kind !== 'item' || block.role.marker === undefined) continue;
    const { marker } = block.role;
    const isMarkdown =
      /^\(?\w+[.)]$/.test(marker) && !/^0\d/.test(marker) && itemMarker(`${marker}  x`) !== undefined;
    block.role = isMarkdown ? { ...block.role, writesLabel: true } : { kind: 'text' };
  }
  for (const run of runsOf(blocks, (a, b) => isItem(a) && isItem(b)))
    if (run.some((block) => block.kind === 'paragraph' && revisionIn(block))) keepFirstMarkers(run);
}

/** Markdown counts on from a list's first item, so where all have that marker, a new item changes no other. */
function keepFirstMarkers(run: readonly TrackedBlock[]): void {
  let firsts: TrackedParagraph['role'][] = [];
  for (const block of run) {
    if (block.kind === 'table' || block.role.kind !== 'item') continue;
    const { role } = block;
    firsts = firsts.slice(0, role.level + 1);
    const first = firsts[role.level];
    if (first?.kind === 'item' && first.list === role.list && first.marker !== undefined) block.role = first;
    else firsts[role.level] = role;
  }
}

/**
 * True when a build that numbers sections gives the headings the numbers that Word did. They then lose
 * their labels, and those without one are marked as unnumbered.
 */
export function takeHeadingNumbers(blocks: readonly TrackedBlock[]): boolean {
  const headings = blocks.flatMap((block) =>
    block.kind === 'paragraph' && block.role.kind === 'heading' ? { block, role: block.role } : [],
  );
  const labelOf = (block: TrackedParagraph): string =>
    reading(block)
      .flatMap(({ automatic, text }) => (automatic ? text : []))
      .join('')
      .trim();
  const numbered = headings.filter(({ block }) => labelOf(block) !== '' && !reading(block)[0]?.deleted);
  let counters: number[] = [];
  const agrees = numbered.every(({ block, role: { level } }) => {
    counters = [
      ...Array.from({ length: level - 1 }, (_, at) => counters[at] ?? 1),
      (counters[level - 1] ?? 0) + 1,
    ];
    return labelOf(block).replace(/\.$/, '') === counters.join('.');
  });
  if (numbered.length === 0 || !agrees) return false;
  for (const { block, role } of headings)
    block.role = { ...role, writesLabel: true, unnumbered: labelOf(block) === '' };
  return true;
}
