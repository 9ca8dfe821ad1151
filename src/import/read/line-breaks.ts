// People part a heading or a line of the title page from its neighbours with a line break as often as with a new paragraph.
import { runsOf } from '../../base/lists.js';
import { Style } from '../../docx/model.js';
import { captionLabel } from '../caption-label.js';
import {
  reading,
  textOfParagraph,
  textOfTokens,
  tokenAt,
  type TrackedBlock,
  type TrackedParagraph,
  type TrackedToken,
} from '../tracked.js';
import { commonLook, LONGEST_LINE } from './headings.js';
import { isSectionName } from './section-names.js';

const RUN_IN_ABSTRACT = /^(?:Abstract|ABSTRACT)\s*[:.—–](?=\s*\S)/;

/** Each line of a paragraph as a paragraph, with the break that ends it. */
export function linesOf(paragraph: TrackedParagraph): TrackedParagraph[] {
  return runsOf(paragraph.tokens, (previous, next) => !isBreak(previous) || isBreak(next)).map((tokens) => ({
    ...paragraph,
    tokens,
  }));
}

/** A heading that is only a line of a paragraph becomes a paragraph, and so does "Abstract:" before its text. */
export function withHeadingsApart(block: TrackedBlock): TrackedBlock[] {
  if (block.kind === 'table' || block.tokens.length === 0) return [block];
  const lines = linesOf(block).flatMap(withAbstractApart);
  if (lines.length === 1) return [block];
  const headings = new Set(
    lines.filter((line, index) => isHeading(line, lines[index - 1], lines[index + 1])),
  );
  const parts = runsOf(lines, (a, b) => !headings.has(a) && !headings.has(b)).map((run) =>
    run.flatMap(({ tokens }) => tokens),
  );
  return parts.map((tokens, index) => {
    // The break is now the mark of its paragraph.
    const { inserted, deleted } = index === parts.length - 1 ? block : (tokens.findLast(isBreak) ?? {});
    if (index === 0) return { ...block, inserted, deleted, tokens };
    const source = { ...block.source, headingLevel: undefined, styleName: 'normal', styleBits: 0 };
    return {
      ...block,
      id: tokens[0]?.id ?? block.id,
      source,
      role: { kind: 'text' },
      inserted,
      deleted,
      tokens,
    };
  });
}

function withAbstractApart(line: TrackedParagraph): TrackedParagraph[] {
  const text = textOfTokens(line.tokens);
  const name = text.length > LONGEST_LINE ? RUN_IN_ABSTRACT.exec(text)?.[0] : undefined;
  if (name === undefined) return [line];
  const at = tokenAt(line.tokens, name.length);
  return [line.tokens.slice(0, at), line.tokens.slice(at)].map((tokens) => ({ ...line, tokens }));
}

function isHeading(
  line: TrackedParagraph,
  previous: TrackedParagraph | undefined,
  next: TrackedParagraph | undefined,
): boolean {
  const text = textOfParagraph(line);
  const isBold = (own: TrackedParagraph): boolean => (commonLook(own) & Style.bold) > 0;
  const followsSentence = !previous || /[.!?)\]\ufffc]$|^$/.test(textOfParagraph(previous));
  if (isSectionName(text)) return followsSentence || isBold(line) || text === text.toUpperCase();
  if (!next || text === '' || text.length > LONGEST_LINE || captionLabel(reading(line))) return false;
  const isAboveProse = textOfParagraph(next).length > LONGEST_LINE;
  const isStyled = !previous && line.source.headingLevel !== undefined;
  return (
    isAboveProse && (isStyled || (followsSentence && isBold(line) && !isBold(next) && !/[.,;:]$/.test(text)))
  );
}

/** Of a line or of a page. */
function isBreak({ content }: TrackedToken): boolean {
  return content.kind === 'break';
}
