// Paragraphs that became a heading, a list item or an ordinary paragraph, with tracking or without.
import { lineStart } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import { contains, type Range } from '../../base/ranges.js';
import { kindOf, type ParagraphKind } from '../../docx/layout.js';
import type { Paragraph } from '../../docx/model.js';
import { Sign, type Piece } from '../../docx/stream.js';
import { revisionOf } from '../../docx/tracking.js';
import { child, valueOf } from '../../docx/xml.js';
import type { SentText } from '../../project/snapshots.js';
import type { Edit } from '../review.js';
import type { Comparison } from './comparison.js';

/** Each edit stands at the end of its line. */
export function kindChanges(comparison: Comparison): Edit[] {
  const { sent, untracked } = comparison;
  const sentKinds = sent.layout && new Map(sent.layout.kinds.map(({ start, kind }) => [start, kind]));
  return [...paragraphsBySentLine(comparison)].flatMap(([start, paragraph]): Edit[] => {
    if (!paragraph) return [];
    const end = sent.text.indexOf(Sign.lineEnd, start);
    const kind = kindOf(paragraph);
    const revision = revisionOf(child(paragraph.element, 'w:pPr', 'w:pPrChange'));
    const wentOut = (known: SentText['reformatted'][number]): boolean =>
      known.author === revision?.author && contains(known, { start: end, end: end + 1 });
    const differs = sentKinds !== undefined && kind !== (sentKinds.get(start) ?? 'plain');
    if (!differs && (!tracksNewKind(paragraph) || sent.reformatted.some(wentOut))) return [];
    const remark = `Suggests making this paragraph ${describeKind(kind)}.`;
    return [{ start: end, end, typed: [], kind, remark, by: [revision ?? untracked], tracked: !!revision }];
  });
}

/**
 * By the start of each sent line, the paragraph that now holds the first of its text. Lines that were
 * joined have none, since they take the kind of the first; the later parts of a split one are new paragraphs.
 */
function paragraphsBySentLine({
  stream,
  returned,
  sent,
  links,
}: Comparison): Map<number, Paragraph | undefined> {
  const paragraphs = new Map<number, Paragraph | undefined>();
  const placed = stream.pieces.map((piece, index): Range & { piece: Piece } => ({
    piece,
    start: returned.offsets[index]!,
    end: returned.offsets[index + 1]!,
  }));
  const staying = placed.filter(({ piece }) => !piece.deleted && !piece.row);
  for (const line of runsOf(staying, ({ piece }) => piece.text !== Sign.lineEnd)) {
    const kept = line.flatMap((own) =>
      links.cover(own).mapped.map(({ start }) => ({ piece: own.piece, start })),
    );
    const [first, last] = [kept[0], kept.findLast(({ piece }) => piece.content) ?? kept[0]];
    if (!first || !last) continue;
    const [start, lastStart] = [lineStart(sent.text, first.start), lineStart(sent.text, last.start)];
    if (start !== lastStart) paragraphs.set(lastStart, undefined);
    if (!paragraphs.has(start))
      paragraphs.set(start, start === lastStart ? first.piece.paragraph : undefined);
  }
  return paragraphs;
}

/** Whether a tracked change of the paragraph's properties makes it another kind, and not only another look. */
function tracksNewKind({ element, headingLevel, list }: Paragraph): boolean {
  const now = child(element, 'w:pPr');
  const change = child(now, 'w:pPrChange');
  if (!change) return false;
  const oldStyle = valueOf(change, 'w:pPr', 'w:pStyle');
  const concernsHeading = headingLevel !== undefined || /^heading/i.test(oldStyle ?? '');
  const wasListed = (valueOf(change, 'w:pPr', 'w:numPr', 'w:numId') ?? '0') !== '0';
  const isListed = child(now, 'w:numPr') !== undefined && list !== undefined;
  return (concernsHeading && oldStyle !== valueOf(now, 'w:pStyle')) || wasListed !== isListed;
}

function describeKind(kind: ParagraphKind): string {
  if (kind === 'plain') return 'an ordinary paragraph';
  if (typeof kind === 'number') return `a level ${kind} heading`;
  const [manner, depth] = kind.split(' ');
  return `a ${manner} list item${depth === '1' ? '' : ` at level ${depth}`}`;
}
