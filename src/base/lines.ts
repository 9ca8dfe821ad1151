import { firstIndex, type Range } from './ranges.js';

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A line of a file, counted from 1. A build gives the file's absolute path, and an import its name. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Every line of the text, without its LF or CRLF. */
export function lineRanges(text: string): Range[] {
  const lines: Range[] = [];
  for (let start = 0; start <= text.length;) {
    const feed = text.indexOf('\n', start);
    const end = feed < 0 ? text.length : feed;
    lines.push({ start, end: end > start && text[end - 1] === '\r' ? end - 1 : end });
    start = end + 1;
  }
  return lines;
}

/** Returns a function from an offset to its line and column, both counted from 1. */
export function locator(text: string): (offset: number) => Position {
  let lines: Range[] | undefined;
  return (offset) => {
    lines ??= lineRanges(text);
    const line = Math.max(
      1,
      firstIndex(lines, ({ start }) => start > offset),
    );
    return { line, column: offset - lines[line - 1]!.start + 1 };
  };
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The start of the line after the one that holds `offset`, or the end of the text. */
export function nextLineStart(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
}

/** The line after the one that holds `offset`, with its line end. Empty when there is none. */
export function lineBelow(text: string, offset: number): string {
  const start = nextLineStart(text, offset);
  return text.slice(start, nextLineStart(text, start));
}

/** The line before the one that holds `offset`, with its line end. Empty when there is none. */
export function lineAbove(text: string, offset: number): string {
  const end = lineStart(text, offset);
  return end === 0 ? '' : text.slice(lineStart(text, end - 1), end);
}

/** The line end that most lines of the text use. */
export function lineEnding(text: string): '\n' | '\r\n' {
  if (!text.includes('\r\n')) return '\n';
  return text.split('\r\n').length - 1 > (text.split('\n').length - 1) / 2 ? '\r\n' : '\n';
}

/** Gives new text the line ends of the file that it goes into. */
export function withLineEnding(text: string, ending: string): string {
  return text.replace(/\r?\n/g, ending);
}

/** The line that holds `offset`, with its line end. */
export function lineAround(text: string, offset: number): Range {
  return { start: lineStart(text, offset), end: nextLineStart(text, offset) };
}
