// What a reviewer typed, as tokens. It stays text, except for what Word itself holds as an object
// (notes, equations, pictures, citation fields) and for the author's own citations and references.
import {
  hasMarkup,
  markupFor,
  tokensOfMarkdown,
  typedTokens,
  withoutBlankEnds,
  type Markup,
  type Token,
} from '../../document/tokens.js';
import { writeBlock, type BlockContext } from '../../document/write/blocks.js';
import { textOfFragments } from '../../document/write/fragments.js';
import { Style, type Content, type Field, type Paragraph } from '../../docx/model.js';
import { equationToLatex } from '../../docx/omml/latex.js';
import { equationText, Sign, type Piece } from '../../docx/stream.js';
import { escapeTarget, escapeText } from '../../markdown/escape.js';
import { findTypedReferences, referenceMarkdown, type LabelLookup } from '../../markdown/typed-references.js';
import { linkIdentity } from '../../document/text.js';
import type { KnownAtoms } from './known-atoms.js';
import { authorSentinel, Sentinel } from './sentinels.js';

export interface TypingContext {
  readonly atoms: KnownAtoms;
  /** Absent when typed references are to stay as typed. */
  readonly labels: LabelLookup | undefined;
  /** The path from the project's root under which a picture of the returned file is, or will be, stored. */
  readonly picture: (content: Content) => string | undefined;
  /** The citation for a reference manager's field, when the bibliography has its works. */
  readonly citation: (field: Field) => string | undefined;
}

/** A typed paragraph or table row. The last of an edit's has no end, and may be empty. */
export interface TypedLine {
  readonly pieces: readonly Piece[];
  readonly paragraph: Paragraph | undefined;
  readonly isRow: boolean;
}

export function typedLines(pieces: readonly Piece[]): TypedLine[] {
  const lines: TypedLine[] = [];
  let own: Piece[] = [];
  for (const piece of pieces) {
    if (piece.text !== Sign.lineEnd) own.push(piece);
    else {
      lines.push({ pieces: own, paragraph: piece.paragraph, isRow: piece.row !== undefined });
      own = [];
    }
  }
  return [...lines, { pieces: own, paragraph: own[0]?.paragraph, isRow: false }];
}

export function isEmptyLine({ pieces, isRow }: TypedLine): boolean {
  return !isRow && pieces.every((piece) => piece.deleted || /^[ \t\v]*$/.test(piece.text));
}

export interface TypingPlace {
  /** Style bits that the text has in Word without markup. */
  readonly ambient: number;
  /** For text that carries no formatting of its own, as from a PDF. */
  readonly inherited?: readonly Markup[];
  /** How a line break is written there. Absent where the source must stay on one line, as in a cell: then it is `<br>`. */
  readonly lineBreak?: string;
}

export function tokensOfTyped(
  pieces: readonly Piece[],
  context: TypingContext,
  setting: TypingPlace,
): Token[] {
  const tokens: Token[] = [];
  let author = pieces[0]?.inserted?.author;
  let cited: Piece['generator'];
  for (const piece of joinedRuns(pieces)) {
    if (cited && piece.generator === cited) continue;
    cited = citationOf(piece, context) === undefined ? undefined : piece.generator;
    const own = pieceTokens(piece, context, setting);
    const last = tokens.at(-1);
    const shared = last?.markup.filter((markup) => own[0] && hasMarkup(own[0], markup)) ?? [];
    // Marks are parted by author only outside markup, so that each can be decided alone.
    if (setting.lineBreak && piece.inserted && piece.inserted.author !== author && shared.length === 0) {
      author = piece.inserted.author;
      tokens.push({ kind: 'silent', text: '', markdown: authorSentinel(author), markup: [] });
    }
    for (const token of own) tokens.push(token);
  }
  return tokens;
}

/** Word splits runs anywhere, even inside "Figure 2". */
function joinedRuns(pieces: readonly Piece[]): Piece[] {
  const runs: Piece[] = [];
  const look = ({ content, inserted, deleted, generator }: Piece): unknown[] => [
    content?.kind,
    content?.style,
    content?.link,
    inserted?.author,
    deleted?.author,
    generator && 'instruction' in generator && /^\s*(?:ADDIN|SDT)/.test(generator.instruction)
      ? generator
      : undefined,
  ];
  for (const piece of pieces) {
    const last = runs.at(-1);
    const [own, before] = [look(piece), last && look(last)];
    const same = piece.content?.kind === 'text' && own.every((value, index) => value === before?.[index]);
    if (same) runs[runs.length - 1] = { ...last!, text: last!.text + piece.text };
    else runs.push(piece);
  }
  return runs;
}

function pieceTokens(piece: Piece, context: TypingContext, setting: TypingPlace): Token[] {
  const { content, text } = piece;
  const link = content?.link?.startsWith('#') ? undefined : content?.link;
  const style = (content?.style ?? 0) & ~setting.ambient & ~(link ? Style.underline : 0);
  const markup = content ? markupFor(style, isSafeLink(link) ? link : undefined) : (setting.inherited ?? []);
  const atom = (markdown: string, own: readonly Markup[] = []): Token[] => [
    { kind: 'atom', text: Sign.atom, markdown, markup: own },
  ];

  if (piece.deleted)
    return [
      {
        kind: 'silent',
        text: '',
        markdown: Sentinel.withdrawn + escapeText(text) + Sentinel.withdrawn,
        markup,
      },
    ];
  if (piece.noteText) {
    const note = inlineMarkdown(piece.noteText, context);
    // Without a space in it, a later caret could make a superscript of the note.
    return atom(`^[${note.includes(' ') ? note : `${note} `}]`);
  }
  if (content?.kind === 'math') {
    const [latex, fence] = [equationToLatex(content.run, 'w:del').trim(), content.display ? '$$' : '$'];
    return latex === ''
      ? []
      : atom(context.atoms.equation(equationText(content.run, 'w:del')) ?? fence + latex + fence);
  }
  if (content?.kind === 'image') {
    const path = context.picture(content);
    return path === undefined ? typedTokens('[image]', []) : atom(`![](${escapeTarget(path)})`);
  }
  const cited = citationOf(piece, context);
  if (cited !== undefined)
    return atom(
      cited,
      markup.filter((own) => own.style !== Style.superscript),
    );
  // eslint-disable-next-line no-control-regex -- the signs that part cells and lines
  const flat = text.replace(/[\n\x1f]/g, ' ').replaceAll(Sign.cellBreak, Sign.lineBreak);
  const tokens = style & Style.code ? typedTokens(flat, markup) : textTokens(flat, style, markup, context);
  return tokens.map((token) =>
    token.text === Sign.lineBreak ? { ...token, markdown: setting.lineBreak ?? token.markdown } : token,
  );
}

function citationOf({ generator, deleted }: Piece, context: TypingContext): string | undefined {
  return generator && 'instruction' in generator && !deleted ? context.citation(generator) : undefined;
}

/** A reviewer's link may lead to the web or to mail, never to a script or a local file. */
function isSafeLink(link: string | undefined): boolean {
  return (
    link !== undefined &&
    (/^(?:https?|ftp|mailto|doi):/i.test(link) || (!link.includes(':') && linkIdentity(link) !== ''))
  );
}

function textTokens(text: string, style: number, markup: readonly Markup[], context: TypingContext): Token[] {
  const tokens: Token[][] = [];
  let at = 0;
  for (const { start, end, markdown, raised } of context.atoms.findIn(text, style)) {
    const own = raised ? markup.filter((part) => part.style !== Style.superscript) : markup;
    tokens.push(withReferences(text.slice(at, start), markup, context), [
      { kind: 'atom', text: Sign.atom, markdown, markup: own },
    ]);
    at = end;
  }
  return [...tokens, withReferences(text.slice(at), markup, context)].flat();
}

function withReferences(text: string, markup: readonly Markup[], { labels }: TypingContext): Token[] {
  const tokens: Token[][] = [];
  let at = 0;
  for (const reference of labels ? findTypedReferences(text) : []) {
    const around = { before: text.slice(0, reference.start), after: text.slice(reference.end) };
    const markdown = referenceMarkdown(reference, labels!, around, true);
    if (markdown === undefined) continue;
    tokens.push(
      typedTokens(text.slice(at, reference.start), markup),
      tokensOfMarkdown(markdown).map((token) => ({ ...token, markup })),
    );
    at = reference.end;
  }
  return [...tokens, typedTokens(text.slice(at), markup)].flat();
}

/** Typed text that stands alone, as a new paragraph, cell, heading or note. */
export function inlineMarkdown(
  pieces: readonly Piece[],
  context: TypingContext,
  setting: TypingPlace = { ambient: 0 },
  place: BlockContext = 'inline',
): string {
  return textOfFragments(writeBlock(withoutBlankEnds(tokensOfTyped(pieces, context, setting)), place));
}
