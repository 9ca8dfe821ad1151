// The difference between two stories, as steps that keep, delete or insert segments.
// Read in order, the old sides are the old story and the new sides the new one.
//
//   old   We  set   traps  ¶
//   new   We  hung  traps  ¶      →   keep "We ", delete "set", insert "hung", keep " traps¶"
//
// Paragraphs, tables and rows are paired first, and only the tokens of a pair are aligned.
import { alignTokens, type Match } from '../../base/align.js';
import { childElements, valueOf, type XmlElement } from '../xml.js';
import { tablePath, textIn, type Segment, type Story } from './segments.js';
import { pairUp, type Comparable, type Rules } from './pairing.js';
import { MARK_KEY, type DiffToken } from './tokens.js';

export interface Step {
  old: readonly Segment[];
  new: readonly Segment[];
  /** The cell or table of the new story in which the step is taken; empty outside tables. */
  readonly home: readonly XmlElement[];
}

type Tokenizer = (paragraph: readonly Segment[]) => DiffToken[];

/** A paragraph, a table, a row or a cell. */
interface Block extends Comparable {
  readonly segments: readonly Segment[];
  readonly element: XmlElement;
  readonly place: readonly XmlElement[];
  readonly parts: readonly Block[];
  /** Markers after its last part. */
  readonly rest: readonly Segment[];
}

const PARAGRAPH = 'paragraph';

const STORY_RULES: Rules<Block> = {
  joinable: (blocks) => blocks.every(({ shape, place }) => shape === PARAGRAPH && place === blocks[0]!.place),
  alike: (a, b) => valueOf(a.element, 'w:pPr', 'w:pStyle') === valueOf(b.element, 'w:pPr', 'w:pStyle'),
};
const ROW_RULES: Rules<Block> = {
  joinable: () => false,
  alike: (a, b) =>
    a.parts.some(
      ({ segments }, cell) =>
        textIn(segments).trim() !== '' && textIn(segments) === textIn(b.parts[cell]!.segments),
    ),
};

/** With `exact`, every difference is known to be meant, so even a space between two of them is kept. */
export function stepsBetween(old: Block, current: Block, exact: boolean): Step[] {
  const steps: Step[] = [];
  compareParts(old, current, steps, exact);
  return steps;
}

export function storyBlock(story: Story, tokenize: Tokenizer): Block {
  /** `depth` counts the tables, rows and cells around the segments, `element` included. */
  const blockOf = (element: XmlElement, segments: readonly Segment[], depth: number): Block => {
    const innerAt = (index: number): XmlElement | undefined => tablePath(segments[index]?.place ?? [])[depth];
    const parts: Block[] = [];
    let from = 0;
    segments.forEach(({ kind, node, place }, index) => {
      const inner = innerAt(index);
      if (inner ? inner === innerAt(index + 1) : kind !== 'mark') return;
      const own = segments.slice(from, (from = index + 1));
      const paragraph = { segments: own, element: node, place, parts: [], rest: [], shape: PARAGRAPH };
      parts.push(inner ? blockOf(inner, own, depth + 1) : { ...paragraph, tokens: tokenize(own) });
    });
    const around = parts[0]?.place ?? [];
    const place = around.slice(0, around.indexOf(element) + 1);
    const [rest, shape] = [segments.slice(from), shapeOf(element, parts)];
    return { segments, element, place, parts, rest, tokens: tokensIn(parts), shape };
  };
  return blockOf(story.container, story.segments, 0);
}

function shapeOf(element: XmlElement, parts: readonly Block[]): string {
  if (element.name === 'w:tc') return `${valueOf(element, 'w:tcPr', 'w:gridSpan') ?? 1},`;
  if (element.name === 'w:tr') return parts.map(({ shape }) => shape).join('');
  const widest = parts.reduce((most, row) => Math.max(most, row.parts.length), 0);
  return `table ${childElements(childElements(element, 'w:tblGrid')[0], 'w:gridCol').length || widest}`;
}

function compareParts(old: Block, current: Block, steps: Step[], exact: boolean): void {
  const { place: home, element } = current;
  const first = steps.length;
  const groups =
    element.name === 'w:tr'
      ? current.parts.map((cell, index) => ({ old: [old.parts[index]!], new: [cell] }))
      : pairUp(old.parts, current.parts, element.name === 'w:tbl' ? ROW_RULES : STORY_RULES);
  for (const group of groups) {
    const [a, b] = [group.old[0], group.new[0]];
    if (a && b && b.shape !== PARAGRAPH) compareParts(a, b, steps, exact);
    else if (a && b)
      for (const step of compareTokens(tokensIn(group.old), tokensIn(group.new), home, exact))
        steps.push(step);
    else {
      const side = a ? 'old' : 'new';
      for (const block of group[side]) {
        const parts = block.shape === PARAGRAPH ? [...block.tokens] : [block];
        for (const { segments } of parts) steps.push({ old: [], new: [], [side]: segments, home });
      }
    }
  }
  if ([old, current].every(({ parts }) => parts.at(-1)?.shape === PARAGRAPH))
    shareLastMark(steps, first, home);
  if (current.rest.length > 0) steps.push({ old: [], new: current.rest, home });
}

function tokensIn(blocks: readonly Block[]): DiffToken[] {
  return blocks.flatMap(({ tokens }) => tokens);
}

function* compareTokens(a: DiffToken[], b: DiffToken[], home: Step['home'], exact: boolean): Iterable<Step> {
  const keys = (tokens: DiffToken[]): string[] => tokens.slice(0, -1).map(({ key }) => key);
  const found = alignTokens(keys(a), keys(b));
  const matches = [
    ...found.filter((match) => !isCoincidence(match, a, b, exact)),
    { a: a.length - 1, b: b.length - 1, length: 1 },
  ];
  let [atA, atB] = [0, 0];
  for (const match of matches) {
    for (const { segments } of a.slice(atA, match.a)) yield { old: segments, new: [], home };
    for (const { segments } of b.slice(atB, match.b)) yield { old: [], new: segments, home };
    for ([atA, atB] = [match.a, match.b]; atA < match.a + match.length; atA++, atB++)
      yield { old: a[atA]!.segments, new: b[atB]!.segments, home };
  }
}

/** A space or comma between two differences: without it, a rewritten phrase is one change and not one a word. */
function isCoincidence(match: Match, a: DiffToken[], b: DiffToken[], exact: boolean): boolean {
  const atEdge =
    match.a + match.b === 0 ||
    (match.a + match.length === a.length - 1 && match.b + match.length === b.length - 1);
  const tokens = a.slice(match.a, match.a + match.length);
  // A key starts with its tag, so these lie outside every known change.
  const isUntagged = ({ key }: DiffToken): boolean => exact && key.startsWith('\0');
  const isFiller = (token: DiffToken): boolean => !token.significant && token.key !== MARK_KEY;
  return !atEdge && tokens.every(isFiller) && !tokens.some(isUntagged);
}

/** Word cannot remove the last mark of a cell or a story, so both versions must end with the same. */
function shareLastMark(steps: Step[], first: number, home: Step['home']): void {
  const last = steps.at(-1)!;
  if (last.old.length > 0 && last.new.length > 0) return;
  const [lacking, present] = last.old.length === 0 ? (['old', 'new'] as const) : (['new', 'old'] as const);
  const index = steps.findLastIndex((step) => step[lacking].length > 0);
  const tail = steps.slice(Math.max(index, first));
  const place = last[present].at(-1)!.place;
  const isBeside = (segment: Segment): boolean => segment.kind === 'marker' || segment.place === place;
  const inControl = tail.some((step) =>
    step.new.some((segment) => !segment.loose && segment.place.length !== home.length),
  );
  if (inControl || !tail.every((step) => step[present].every(isBeside))) return;
  [last[lacking], steps[index]![lacking]] = [steps[index]![lacking], []];
}
