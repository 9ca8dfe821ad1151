// Edits that leave the words as they are: formatting, links, the inside of an equation.
import { countsOf } from '../../base/lists.js';
import { contains, firstIndex, type Range } from '../../base/ranges.js';
import { hyperlinkOf } from '../../docx/fields.js';
import { Style, type Content, type Revision } from '../../docx/model.js';
import { equationToLatex } from '../../docx/omml/latex.js';
import { lookRevision } from '../../docx/sent-text.js';
import { equationText, type Piece } from '../../docx/stream.js';
import type { SentText } from '../../project/snapshots.js';
import { equationsOf, type Edit, type FormatChange } from '../review.js';
import { linkIdentity } from '../../document/text.js';

export class FormatChanges {
  readonly edits: Edit[] = [];
  /** The ends of the lines whose paragraph has a tracked change of its properties. */
  readonly restyledLines: number[] = [];
  cosmetic = 0;
  #lastCosmetic = -1;
  #equations: Map<number, string | undefined> | undefined;

  constructor(
    readonly sent: SentText,
    readonly untracked: Revision,
    /** LibreOffice drops parts of some equations, so there only added symbols show an untracked edit. */
    readonly losesSymbols: boolean,
  ) {}

  /** `range` is where the piece, or part of it, stood in the sent text. */
  compare(piece: Piece, range: Range): void {
    const { content, paragraph } = piece;
    const revision = lookRevision(piece);
    const { reformatted } = this.sent;
    const known = revision && reformatted[firstIndex(reformatted, ({ end }) => end > range.start)];
    if (known && contains(known, range) && known.author === revision.author) return;
    if (content?.kind === 'math') this.#equation(content, range, revision);
    else if (content?.kind === 'text') this.#text(content, range, revision);
    else if (!content && paragraph && revision && !piece.row) this.restyledLines.push(range.start);
  }

  #text(content: Content, range: Range, revision: Revision | undefined): void {
    const { styles } = this.sent;
    for (let start = range.start, end; start < range.end; start = end) {
      const next = styles[firstIndex(styles, (styled) => styled.end > start)];
      const before = next && next.start <= start ? next : undefined;
      end = Math.min(range.end, before?.end ?? next?.start ?? range.end);
      const format = formatChangeOf(before ?? { style: 0 }, content);
      if (format) this.#restyle({ start, end }, format, revision);
      else if (content.styleChange) {
        if (this.#lastCosmetic !== start) this.cosmetic++;
        this.#lastCosmetic = end;
      }
    }
  }

  #restyle(range: Range, format: FormatChange, revision: Revision | undefined): void {
    const last = this.edits.at(-1);
    const { author } = revision ?? this.untracked;
    const continues =
      last?.end === range.start &&
      last.by[0]!.author === author &&
      JSON.stringify(last.format) === JSON.stringify(format);
    if (continues) this.edits[this.edits.length - 1] = { ...last, end: range.end };
    else this.#add(range, { format }, revision);
  }

  #equation({ run }: Content, range: Range, revision: Revision | undefined): void {
    const now = equationText(run, 'w:del');
    const tracked = revision !== undefined && equationToLatex(run, 'w:del') !== equationToLatex(run, 'w:ins');
    this.#equations ??= equationsOf(this.sent);
    const before = this.#equations.get(range.start) ?? now;
    const differs = addsSymbols(before, now) || (!this.losesSymbols && addsSymbols(now, before));
    const remark = (): string => `Suggests that this equation read $${equationToLatex(run, 'w:del')}$`;
    if (tracked || differs) this.#add(range, { remark: remark() }, revision);
  }

  #add(range: Range, what: Pick<Edit, 'format' | 'remark'>, revision: Revision | undefined): void {
    const { author, date } = revision ?? this.untracked;
    this.edits.push({
      ...range,
      ...what,
      typed: [],
      by: [{ author, date }],
      tracked: revision !== undefined,
    });
  }
}

function formatChangeOf(
  before: { style: number; link?: string },
  content: Content,
): FormatChange | undefined {
  const unlinked =
    content.link?.startsWith('#') || content.fields.some((field) => field.deleted && hyperlinkOf(field));
  const link = unlinked ? undefined : content.link;
  // A link's underline is its look, not the author's markup. Some editors lose the style of code on saving.
  const ignored = ((link ?? before.link) ? Style.underline : 0) | (before.style & Style.code);
  const changed = (before.style ^ content.style) & ~ignored;
  const relinked = linkIdentity(link) !== linkIdentity(before.link);
  if (changed === 0 && !relinked) return undefined;
  return {
    add: changed & content.style,
    remove: changed & before.style,
    link: relinked ? (link ?? null) : undefined,
  };
}

/** Editors respell equations, so only digits and Latin letters count, in any order. */
function addsSymbols(before: string, after: string): boolean {
  const symbols = (equation: string): string[] => equation.normalize('NFKC').match(/[a-z\d]/gi) ?? [];
  const left = countsOf(symbols(before));
  return symbols(after).some((symbol) => left.set(symbol, (left.get(symbol) ?? 0) - 1).get(symbol)! < 0);
}
