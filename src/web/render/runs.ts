// A section with all changes accepted, or all rejected, cut into runs that know their place among the marks.
import { firstIndex, overlaps, slice, type Range, type Splice } from '../../base/ranges.js';
import { withPilcrows } from '../../base/text.js';
import { View } from '../../base/view.js';
import { leavesOf, styleOf, type Leaf } from '../../document/leaves.js';
import { leavesInFile } from '../../document/quoted-lines.js';
import { Style } from '../../docx/model.js';
import type { Label } from '../../markdown/labels.js';
import { splitTag } from '../../markdown/latex-equations.js';
import { ownMarkOf } from '../../markdown/note-marks.js';
import { plainText } from '../../markdown/prose.js';
import type { QuotedText } from '../../markdown/quoted.js';
import { wordReferences } from '../../markdown/references.js';
import { writtenText } from '../../markdown/respell.js';
import { scan, walkInlines } from '../../markdown/scan.js';
import type { Inline, InlineOf, Scan } from '../../markdown/types.js';
import type { Config } from '../../project/config.js';
import type { Run } from '../protocol.js';
import { refAsCitation, wordCitation, type WorksByKey } from './citations.js';
import type { RunMarks, MarkIndex } from './marks.js';

/** What a section's runs take from the rest of the project. */
export interface ProjectContext {
  readonly title: string;
  readonly labels: ReadonlyMap<string, Label>;
  /** The labels that the section defines, before and after its changes. */
  readonly defined: Readonly<Record<'old' | 'new', readonly Label[]>>;
  readonly words: Config['crossref'];
  readonly works: WorksByKey;
  readonly variables: ReadonlyMap<string, string>;
  /** The number of the section's first footnote. */
  readonly firstNote: number;
  picture(target: string): Pick<Run, 'url' | 'title'>;
}

export interface Draft {
  readonly name: string;
  readonly view: View;
  readonly scan: Scan;
}

type Look = Omit<Run, keyof Range>;

const SAFE_LINK = /^(?:https?:\/\/|mailto:)/i;

export function noteMarks(scanned: Scan): Inline[] {
  return scanned.blocks.flatMap(({ inlines }) =>
    [...walkInlines(inlines)].filter(
      (inline) => inline.kind === 'note' || (inline.kind === 'note-reference' && !ownMarkOf(inline.label)),
    ),
  );
}

export class RunCutter {
  readonly #edges: readonly number[];
  readonly #references: readonly Splice[];
  readonly #notes: readonly Inline[];

  /** `side` is the side of each change that the draft holds. */
  constructor(
    readonly draft: Draft,
    readonly side: 'old' | 'new',
    readonly marks: Pick<MarkIndex, 'edges' | 'over'>,
    readonly around: ProjectContext,
  ) {
    this.#edges = [...new Set(marks.edges.map((edge) => draft.view.fromSource(edge)))];
    this.#references = wordReferences(draft.scan, around);
    this.#notes = noteMarks(draft.scan);
  }

  inlines(inlines: readonly Inline[], ...outer: string[]): Run[] {
    return this.#leaves(leavesOf(this.draft.scan.text, inlines), outer);
  }

  /** A caption or an abstract that is written inside a string of R or YAML. */
  quoted(value: QuotedText): Run[] {
    const { text, blocks } = scan(value.view.text);
    return blocks.flatMap((block, n) => {
      const runs = this.#leaves(leavesInFile(leavesOf(text, block.inlines), value), []);
      const [start = value.start] = runs.map((run) => run.start);
      return n === 0 ? runs : [{ kind: 'break', text: '', start, end: start }, ...runs];
    });
  }

  #leaves(leaves: readonly Leaf[], outer: readonly string[]): Run[] {
    return leaves.flatMap((leaf) => {
      const bits = styleOf(leaf.wrappers);
      const styles = [...outer, ...Object.entries(Style).flatMap(([name, bit]) => (bits & bit ? name : []))];
      const link =
        leaf.inline.kind === 'autolink' ? leaf.text : leaf.wrappers.find((wrapper) => wrapper.link)?.link;
      return this.#leaf(leaf, {
        ...(styles.length > 0 && { styles }),
        ...(link !== undefined && SAFE_LINK.test(link) && { url: link }),
      });
    });
  }

  /** Text that shows as it is written, cut wherever a mark starts or ends. */
  text(range: Range, look: Partial<Look> = {}, shown = (text: string) => text): Run[] {
    const inside = this.#edges.slice(
      firstIndex(this.#edges, (edge) => edge > range.start),
      firstIndex(this.#edges, (edge) => edge >= range.end),
    );
    return [range.start, ...inside].map((start, n) => {
      const part = { start, end: inside[n] ?? range.end };
      return this.whole(part, { kind: 'text', ...look, text: shown(slice(this.draft.scan.text, part)) });
    });
  }

  /** Something indivisible. A change anywhere in it, or in `also`, is a change to all of it. */
  whole(range: Range, look: Look, ...also: Range[]): Run {
    const inFile = (each: Range): Range => this.draft.view.rangeToSource(each);
    const cover: RunMarks = this.marks.over(...[range, ...also].map(inFile));
    return { ...inFile(range), ...look, ...cover, ...(cover.change !== undefined && { side: this.side }) };
  }

  /** "Figure 2:" for the figure or table that is defined in the range. */
  label(range: Range, at = range.start): Run[] {
    const { words } = this.around;
    const label = this.around.defined[this.side].find(
      ({ kind, offset }) => (kind === 'fig' || kind === 'tbl') && range.start <= offset && offset < range.end,
    );
    if (!label) return [];
    const text = `${label.kind === 'tbl' ? words.tableTitle : words.figureTitle} ${label.number}${words.titleDelim} `;
    const start = this.draft.view.toSource(at, 'left');
    return [{ kind: 'label', text, start, end: start }];
  }

  noteNumber(isIt: (mark: Inline) => boolean): string {
    const index = this.#notes.findIndex(isIt);
    return index < 0 ? '*' : String(this.around.firstNote + index);
  }

  /** The caption is left to the caller, so that a change to it is none to the picture. */
  image({ start, end, inner, target, children }: InlineOf<'image' | 'link'>): Run {
    const text = plainText(this.draft.scan.text, children) || target;
    const look = { kind: 'image', text, ...this.around.picture(target) } as const;
    return this.whole({ start, end: inner.start }, look, { start: inner.end, end });
  }

  #leaf(leaf: Leaf, look: Partial<Look>): Run[] {
    const { inline } = leaf;
    const { text } = this.draft.scan;
    const whole = (kind: Run['kind'], shown: string, more?: Partial<Look>): Run[] => [
      this.whole(inline, { ...look, kind, text: shown, ...more }),
    ];
    if (leaf.kind === 'text') {
      // A reference takes in the sign before it, as in `+@fig:map`.
      const end =
        this.#references.find(({ start, end }) => start < leaf.end && leaf.end < end)?.start ?? leaf.end;
      return end > leaf.start ? this.text({ start: leaf.start, end }, look) : [];
    }
    if (leaf.kind === 'space') return this.text(leaf, look, () => ' ');
    const cited = this.#cited(inline);
    if (cited !== undefined) return whole('citation', '', wordCitation(cited, this.around));
    switch (inline.kind) {
      case 'linebreak':
        return whole('break', '');
      case 'code':
        return whole('code', inline.text);
      case 'math': {
        const { math, tag } = splitTag(slice(text, inline.inner));
        const number = tag ?? this.around.labels.get(inline.attributes?.id ?? '')?.number;
        return whole(inline.display ? 'display-math' : 'math', math, { number });
      }
      case 'span': {
        const number = this.around.labels.get(inline.attributes.id ?? '')?.number;
        return whole(
          'text',
          plainText(text, inline.children).replace(/S?\d+$/, (typed) => number ?? typed),
        );
      }
      case 'raw':
        return /^<!--\s*-->$/.test(slice(text, inline)) ? [] : whole('source', slice(text, inline));
      case 'image':
        return [this.image(inline)];
      case 'note-reference':
        return whole('note', ownMarkOf(inline.label) ?? this.noteNumber((mark) => mark === inline));
      case 'note': {
        const mark = { kind: 'note', text: this.noteNumber((each) => each === inline) } as const;
        const opening = { start: inline.start, end: inline.inner.start };
        return [this.whole(opening, mark), ...this.inlines(inline.children, 'aside')];
      }
      default: {
        const written = slice(text, inline);
        const shown = leaf.kind === 'symbol' ? leaf.text : this.around.variables.get(written);
        return shown === undefined ? whole('source', written) : whole('text', shown);
      }
    }
  }

  /** The scanned draft knows what the words before a reference say, as "Figure" does in "Figure @fig:map". */
  #cited(inline: Inline): string | undefined {
    const { text } = this.draft.scan;
    if (inline.kind === 'tex') return refAsCitation(text, inline, this.around);
    if (inline.kind !== 'citation') return undefined;
    const worded = this.#references.filter((splice) => overlaps(splice, inline)).map((splice) => splice.text);
    return worded.join('') || (inline.markdown?.open ?? writtenText(this.draft.scan, inline));
  }
}

/** A few words of Markdown from outside the sections, with the spaces at their ends. */
export function looseRuns(markdown: string, around: ProjectContext): Run[] {
  // The braces keep the spaces, and keep the words from being read as a list or a heading.
  const text = `{${withPilcrows(markdown)} }`;
  const draft = { name: '', view: new View(text, []), scan: scan(text) };
  const cutter = new RunCutter(draft, 'new', { edges: [1, text.length - 2], over: () => ({}) }, around);
  const runs = cutter.inlines(draft.scan.blocks.flatMap((block) => block.inlines));
  return runs.filter(({ start, end }) => end > 1 && start < text.length - 2);
}
