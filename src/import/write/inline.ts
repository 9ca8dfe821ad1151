// One paragraph of one view as fragments of Markdown, each with the key by which the other view knows it.
import { runsOf } from '../../base/lists.js';
import { markupFor, type Token } from '../../document/tokens.js';
import { writeBlock, type BlockContext } from '../../document/write/blocks.js';
import { Style } from '../../docx/model.js';
import { Sign } from '../../docx/stream.js';
import type { Pictures } from '../pictures.js';
import { fused, isBlank, isTyped, revisionIn, type TrackedToken } from '../tracked.js';
import type { TrackedFragment } from './fragment.js';

/** `lineBreak` is what a line break is written as. */
export function writeInline(
  tokens: readonly TrackedToken[],
  pictures: Pictures,
  place: BlockContext,
  lineBreak = ' ',
): TrackedFragment[] {
  const plain = withCodeSpans(withoutSpaceAtBreaks(tokens)).map((source) => ({
    ...tokenOf(source, pictures, lineBreak),
    source,
  }));
  const isSteady = ({ source }: { source: TrackedToken }): boolean => !isBlank(source) && !revisionIn(source);
  return writeBlock(plain, place).map(({ text, token, opens, closes, inside }, index, all) => {
    if (token) return { text, token: token.source, key: String(token.source.id) };
    // Delimiters are known by the first and last unchanged word inside them, and a separator by what follows it.
    const next = all[index + 1];
    const known = closes
      ? inside?.findLast(isSteady)
      : ((inside ?? next?.inside)?.find(isSteady) ?? (opens ? undefined : next?.token));
    return { text, opens, closes, key: known && `${opens} ${closes} ${known.source.id}` };
  });
}

function tokenOf(token: TrackedToken, pictures: Pictures, lineBreak: string): Token {
  const markup = markupFor(token.style, token.link);
  if (isTyped(token)) return { kind: 'typed', text: token.text, markdown: '', markup };
  if (token.kind === 'break') return { kind: 'written', text: Sign.lineBreak, markdown: lineBreak, markup };
  if (token.kind === 'silent') return { kind: 'silent', text: '', markdown: token.text, markup };
  const dollars = token.kind === 'math' ? '$' : token.kind === 'display-math' ? '$$' : '';
  const picture = token.kind === 'image' && `![](${pictures.targetOf(token)})${pictures.attributesOf(token)}`;
  return { kind: 'atom', text: Sign.atom, markdown: picture || dollars + token.text + dollars, markup };
}

function withoutSpaceAtBreaks(tokens: readonly TrackedToken[]): TrackedToken[] {
  return runsOf(tokens, (a, b) => isBlank(a) && isBlank(b)).flatMap((run) =>
    run.some(({ kind }) => kind === 'break') ? run.filter(({ kind }) => kind === 'break') : run,
  );
}

/** Marks are literal in code, so a span is one token and a change to it replaces all of it. */
function withCodeSpans(tokens: readonly TrackedToken[]): TrackedToken[] {
  const isCode = (token: TrackedToken): boolean => isTyped(token) && (token.style & Style.code) > 0;
  return runsOf(tokens, (a, b) => isCode(a) && isCode(b)).flatMap((run): TrackedToken[] =>
    isCode(run[0]) ? [{ ...fused(run, run.map(({ text }) => text).join('')), kind: 'word' }] : run,
  );
}
