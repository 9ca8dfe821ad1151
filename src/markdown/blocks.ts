// The block structure of pandoc Markdown. The rules are tried in pandoc's order.
import { lineRanges } from '../base/lines.js';
import { firstIndex, slice, type Range } from '../base/ranges.js';
import { attributesAt, trailingAttributes } from './attributes.js';
import { DEFINITION, definition, footnote, itemMarker, listItem, quote, RULE } from './containers.js';
import { figureEnd } from './figures.js';
import { htmlTable } from './html-tables.js';
import { indentation, LineReader, linkLabel, type BlockRule, type Findings } from './line-reader.js';
import { environmentEnd, FENCE_OPEN, htmlCommentEnd } from './literals.js';
import { table } from './tables.js';

/** Deeper containers are read as paragraphs, so that damaged input cannot exhaust the stack. */
const MAX_NESTING = 64;
const HTML_BLOCK_LINE =
  /^ {0,3}(?:<\/?(?:div|center|table|t[rdh]|thead|tbody|figure|figcaption|details|section|p|hr)\b[^<>]*>\s*)+$/i;
/** LaTeX commands that pandoc takes as a block, so that a heading or list may follow without a blank line. */
const TEX_BLOCK_LINE =
  /^\\(?:newpage|clear(?:double)?page|pagebreak|appendix|tableofcontents|listof\w+|(?:front|main|back)matter|FloatBarrier)[ \t]*$/;

/** The blocks and tables of a text, with no inlines yet. */
export function scanBlocks(text: string): Findings {
  const found: Findings = { blocks: [], tables: [], links: new Map() };
  readBlocks(new LineReader(text, lineRanges(text), [], found, readBlocks));
  return found;
}

function readBlocks(reader: LineReader): void {
  const rules = reader.containers.length < MAX_NESTING ? RULES : [];
  for (let index = reader.nextFilled(0); index < reader.lines.length;) {
    let next: number | undefined;
    for (const rule of rules) if ((next = rule(reader, index)) !== undefined) break;
    index = reader.nextFilled(next ?? paragraph(reader, index));
  }
}

/** Most texts have no tag, and need not compile the pattern. */
function isHtmlBlockLine(line: string): boolean {
  return line.includes('<') && HTML_BLOCK_LINE.test(line);
}

function closingFence(reader: LineReader, index: number): number | undefined {
  const fence = FENCE_OPEN.exec(reader.at(index))?.[1];
  if (fence === undefined) return undefined;
  const closer = new RegExp(`^ {0,3}${fence}+[ \\t]*$`);
  const close = reader.seek(fence, index + 1, (line) => closer.test(line));
  return close < reader.lines.length ? close : undefined;
}

const fencedCode: BlockRule = (reader, index) => {
  const close = closingFence(reader, index);
  if (close === undefined) return undefined;
  const kind = /\{=\w+\}/.test(reader.at(index)) ? 'raw' : 'code';
  reader.add({ kind, ...reader.span(index, close + 1), lines: reader.lines.slice(index + 1, close) });
  return close + 1;
};

const metadata: BlockRule = (reader, index) => {
  if (reader.containers.length > 0 || !/^---[ \t]*$/.test(reader.at(index)) || reader.isBlank(index + 1)) {
    return undefined;
  }
  const close = reader.seek('metadata', index + 1, (line) => /^(?:---|\.\.\.)[ \t]*$/.test(line));
  const first = reader.find(index + 1, (line) => /^[^#]/.test(line));
  if (close === reader.lines.length || (first < close && !/^[^:]+:(?:\s|$)/.test(reader.at(first))))
    return undefined;
  reader.add({
    kind: 'metadata',
    ...reader.span(index, close + 1),
    lines: reader.lines.slice(index + 1, close),
  });
  return close + 1;
};

const divFence: BlockRule = (reader, index) => {
  const fence = /^(:{3,}(?!:)[ \t]*(?![ \t]))(\{.*\}|[^\s:]+)?[ \t]*:*$/.exec(reader.at(index).trimEnd());
  if (!fence) return undefined;
  const start = reader.lines[index]!.start + fence[1]!.length;
  const name = fence[2];
  const attributes =
    name === undefined
      ? undefined
      : (attributesAt(reader.text, start) ?? {
          start,
          end: start + name.length,
          id: undefined,
          classes: [name],
          values: {},
        });
  reader.add({ kind: 'div-fence', ...reader.span(index, index + 1), lines: [], attributes });
  return index + 1;
};

const heading: BlockRule = (reader, index) => {
  const hashes = /^(#+)(?:[ \t]+|$)/.exec(reader.at(index));
  const underline = hashes ? null : /^(?:(=+)|-+)[ \t]*$/.exec(reader.at(index + 1));
  if (!hashes && !underline) return undefined;
  const line = reader.lines[index]!;
  let content = reader.trim({ start: line.start + (hashes?.[0].length ?? 0), end: line.end });
  const attributes = trailingAttributes(reader.text, content.start, content.end);
  if (attributes) content = reader.trim({ start: content.start, end: attributes.start });
  const closing = hashes && /(?<![\\#])#+$/.exec(slice(reader.text, content));
  if (closing) content = reader.trim({ start: content.start, end: content.start + closing.index });
  const end = hashes ? index + 1 : index + 2;
  const level = hashes?.[1]!.length ?? (underline![1] ? 1 : 2);
  reader.add({ kind: 'heading', ...reader.span(index, end), lines: [content], level, attributes });
  const label = linkLabel(slice(reader.text, content));
  if (!reader.found.links.has(label)) reader.found.links.set(label, '#');
  return end;
};

/** HTML comments, lines of block-level tags and LaTeX environments, when nothing follows on their last line. */
const rawBlock: BlockRule = (reader, index) => {
  const line = reader.trim(reader.lines[index]!);
  let end: number | undefined;
  if (reader.text.startsWith('<!--', line.start)) end = htmlCommentEnd(reader.text, line.start);
  else if (isHtmlBlockLine(reader.at(index))) end = line.end;
  else end = environmentEnd(reader.text, line.start);
  if (end === undefined || indentation(reader.at(index)) > 3) return undefined;
  const last = firstIndex(reader.lines, (one) => one.end >= end);
  if (last === reader.lines.length || reader.trim(reader.lines[last]!).end !== end) return undefined;
  reader.add({ kind: 'raw', start: line.start, end, lines: reader.lines.slice(index, last + 1) });
  return last + 1;
};

/** pandoc needs blank lines around a figure. A build adds them, so here a labelled one is a paragraph without. */
const figure: BlockRule = (reader, index) => {
  const end = reader.containers.some(({ kind }) => kind === 'cell') ? undefined : figureEnd(reader, index);
  if (end)
    reader.add({ kind: 'paragraph', ...reader.span(index, end), lines: reader.lines.slice(index, end) });
  return end;
};

const indentedCode: BlockRule = (reader, index) => {
  if (indentation(reader.at(index)) < 4) return undefined;
  let end = reader.find(index, (line, at) => !reader.isBlank(at) && indentation(line) < 4);
  while (reader.isBlank(end - 1)) end--;
  const lines = Array.from({ length: end - index }, (_, n) => reader.dedent(index + n, 4));
  reader.add({ kind: 'code', start: reader.lines[index]!.start, end: lines.at(-1)!.end, lines });
  return end;
};

const lineBlock: BlockRule = (reader, index) => {
  if (!reader.at(index).startsWith('| ')) return undefined;
  const end = reader.find(index, (line) => !/^(?:\|(?: |$)| +\S)/.test(line));
  const lines = reader.lines.slice(index, end).map((line) => ({ start: line.start + 1, end: line.end }));
  reader.add({ kind: 'paragraph', ...reader.span(index, end), lines });
  return end;
};

const rule: BlockRule = (reader, index) => {
  if (!RULE.test(reader.at(index))) return undefined;
  reader.add({ kind: 'rule', ...reader.span(index, index + 1), lines: [] });
  return index + 1;
};

const linkDefinition: BlockRule = (reader, index) => {
  const found = /^ {0,3}\[([^\]@^][^\]]*)\]:[ \t]*<?([^\s>]+)/.exec(reader.at(index));
  if (!found) return undefined;
  reader.found.links.set(linkLabel(found[1]!), found[2]!);
  const end = /^[ \t]*(?:".*"|'.*'|\(.*\))[ \t]*$/.test(reader.at(index + 1)) ? index + 2 : index + 1;
  reader.add({ kind: 'link-definition', ...reader.span(index, end), lines: [] });
  return end;
};

function paragraph(reader: LineReader, index: number): number {
  const inList = reader.containers.some((container) => container.kind === 'item');
  const inCell = reader.containers.some((container) => container.kind === 'cell');
  const interrupts = (line: string, at: number): boolean =>
    reader.isBlank(at) ||
    /^:{3,}[ \t]*$/.test(line) ||
    isHtmlBlockLine(line) ||
    /^ {0,3}<table[\s>]/i.test(line) ||
    (!inCell && figureEnd(reader, at) !== undefined) ||
    (line.startsWith('`') && closingFence(reader, at) !== undefined) ||
    (inList && itemMarker(line) !== undefined) ||
    (at === index + 1 && (DEFINITION.test(line) || TEX_BLOCK_LINE.test(reader.at(index))));
  let end = reader.find(index + 1, interrupts);
  const close = commentClose(reader.text, reader.span(index, end));
  if (close !== undefined && close <= reader.lines.at(-1)!.end) {
    end = reader.find(reader.find(end, (_, at) => reader.lines[at]!.end >= close) + 1, interrupts);
  }
  reader.add({ kind: 'paragraph', ...reader.span(index, end), lines: reader.lines.slice(index, end) });
  return end;
}

/** Where an HTML comment that is still open at the end of the range closes: it may hold blank lines. */
function commentClose(text: string, range: Range): number | undefined {
  const written = slice(text, range);
  const open = written.lastIndexOf('<!--');
  if (
    open < 0 ||
    written.includes('-->', open) ||
    written.includes('`', open) ||
    written[open - 1] === '\\'
  ) {
    return undefined;
  }
  return htmlCommentEnd(text, range.end);
}

/** A bullet comes before a heading or a table, and a numbered item after them. */
const bulletItem: BlockRule = (reader, index) =>
  /^ *[-*+]/.test(reader.at(index)) ? listItem(reader, index) : undefined;

const RULES: readonly BlockRule[] = [
  fencedCode,
  metadata,
  bulletItem,
  divFence,
  heading,
  htmlTable,
  figure,
  rawBlock,
  table,
  indentedCode,
  lineBlock,
  quote,
  rule,
  listItem,
  definition,
  footnote,
  linkDefinition,
];
