// The document as it reads with all changes accepted, or all rejected: paragraphs whose mark is gone are joined.
import type { Verdict } from '../critic/resolve.js';
import { SCRIPT } from '../document/tokens.js';
import { Style, type Revision } from '../docx/model.js';
import { isBlank, revisionIn, shows, trimmed } from './tracked.js';
import type {
  TrackedBlock,
  TrackedParagraph,
  TrackedRow,
  TrackedTable,
  ParagraphRole,
  TrackedToken,
} from './tracked.js';

/** A block between lines of `:::`. */
export interface Fence {
  readonly name: string;
  /** The same in both views. */
  readonly id: number;
}

interface OnPage {
  /** Set where its page lies otherwise than most. */
  turn?: Fence;
  /** Set where it has a style that Markdown does not imply. */
  style?: Fence;
  /** The id of the page break before it. */
  pageBreak?: number;
}

export interface ViewParagraph extends OnPage {
  readonly kind: 'paragraph';
  /** The ids of its first token and its last. */
  readonly id: number;
  readonly lastId: number;
  /** The same in both views for a paragraph that is in both. */
  readonly key: number;
  readonly role: ParagraphRole;
  tokens: TrackedToken[];
  /** The tracked paragraph mark that parts it from the line before. */
  readonly splitBy: Revision | undefined;
  /** Set when the line is the caption of this picture. */
  figure?: { readonly image: TrackedToken; readonly label: string; readonly isNumbered: boolean };
}

export interface ViewTable extends OnPage {
  readonly kind: 'table';
  readonly id: number;
  readonly lastId: number;
  readonly table: TrackedTable;
  readonly rows: readonly TrackedRow<readonly ViewParagraph[]>[];
  caption?: { readonly line: ViewParagraph; readonly label: string | undefined };
}

export type ViewBlock = ViewParagraph | ViewTable;

export interface SectionView {
  blocks: ViewBlock[];
  readonly notes: readonly { readonly label: string; readonly lines: readonly ViewParagraph[] }[];
}

export function viewOf(blocks: readonly TrackedBlock[], view: Verdict): ViewBlock[] {
  const out: ViewBlock[] = [];
  let open: TrackedParagraph[] = [];
  let splitBy: Revision | undefined;
  const close = (): void => {
    const line = lineOf(open, view, splitBy);
    if (line) out.push(line);
    splitBy = revisionIn(open.at(-1) ?? {}) ?? (line ? undefined : splitBy);
    open = [];
  };
  for (const block of blocks) {
    if (block.kind === 'paragraph') {
      open.push(block);
      if (shows(block, view)) close();
      continue;
    }
    const rows = rowsOf(block, view);
    close();
    if (rows.some(({ cells }) => cells.some((cell) => cell.length > 0)))
      out.push({ kind: 'table', id: block.id, lastId: block.id, table: block, rows });
  }
  close();
  return out;
}

function rowsOf({ rows }: TrackedTable, view: Verdict): ViewTable['rows'] {
  const linesOf = (cell: readonly TrackedParagraph[]): ViewParagraph[] => linesIn(viewOf(cell, view));
  return rows.filter((row) => shows(row, view)).map((row) => ({ ...row, cells: row.cells.map(linesOf) }));
}

/** Joined paragraphs take the role of the last that still has text, since Word keeps a style in the mark. */
function lineOf(
  paragraphs: readonly TrackedParagraph[],
  view: Verdict,
  splitBy: Revision | undefined,
): ViewParagraph | undefined {
  const shown = trimmed(
    paragraphs.flatMap((paragraph) => paragraph.tokens.filter((token) => shows(token, view))),
  );
  const last = shown.at(-1);
  const holder = paragraphs.findLast((paragraph) => last && paragraph.tokens.includes(last));
  const tokens = holder?.role.writesLabel ? trimmed(shown.filter(({ automatic }) => !automatic)) : shown;
  const [first] = tokens;
  if (!first || !last || !holder) return undefined;
  const { role, id } = holder;
  const key = tokens.find((token) => !isBlank(token) && !revisionIn(token))?.id ?? id;
  return { kind: 'paragraph', id: first.id, lastId: last.id, key, role, tokens, splitBy };
}

export function linesIn(blocks: readonly ViewBlock[]): ViewParagraph[] {
  return blocks.flatMap((block) =>
    block.kind === 'paragraph'
      ? block
      : [block.caption?.line ?? [], ...block.rows.flatMap(({ cells }) => cells)].flat(),
  );
}

/**
 * Emphasis cannot begin or end with a space, so a space takes the emphasis that the words on both sides have,
 * and only if they have it in every view. `**{--very--} dense**` thus becomes `{--**very**--} **dense**`.
 */
export function settleSpaces(lines: readonly ViewParagraph[], unsettled: readonly TrackedToken[]): void {
  for (const token of unsettled) token.style = Style.bold | Style.italic | (token.style & ~SCRIPT);
  const inside = new Map<TrackedToken, number>();
  for (const { tokens } of lines) {
    let [style, spaces] = [0, [] as TrackedToken[]];
    for (const token of tokens) {
      if (isBlank(token)) {
        spaces.push(token);
        continue;
      }
      for (const space of spaces) {
        space.style &= style & token.style;
        inside.set(space, (inside.get(space) ?? 0) + 1);
      }
      [style, spaces] = [token.style, []];
    }
  }
  for (const token of unsettled) if ((inside.get(token) ?? 0) < (revisionIn(token) ? 1 : 2)) token.style = 0;
}
