// Text on its way to the terminal.
//
// Every control character in it is replaced, whoever wrote it. Our own colours survive because
// they travel under a token that is made anew for each run, and turn into escape codes last.
import { Chalk } from 'chalk';
import { displayWidth } from '../base/width.js';
import { STYLE_NAMES, type Io } from '../commands/io.js';

const TOKEN = `\ufddf${Math.random().toString(36).slice(2)}`;
const OWN_CODE = new RegExp(`${TOKEN}\\[\\d+m`, 'g');
// eslint-disable-next-line no-control-regex -- these are the characters to keep from the terminal
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

export function createStyles(enabled: boolean): Io['style'] {
  const chalk = new Chalk({ level: enabled ? 1 : 0 });
  const styles = STYLE_NAMES.map((name) => [
    name,
    (text: string) => chalk[name](harmless(text)).replaceAll('\x1b', TOKEN),
  ]);
  return Object.fromEntries(styles) as Io['style'];
}

function harmless(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(CONTROL, '\ufffd');
}

export function forTerminal(text: string): string {
  return harmless(text).replaceAll(TOKEN, '\x1b');
}

/** JSON escapes C0 controls itself, but not the others that a terminal obeys. */
export function toJson(data: unknown): string {
  return JSON.stringify(data, null, 2).replace(
    CONTROL,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function width(shown: string | number): number {
  return displayWidth(String(shown).replace(OWN_CODE, ''));
}

/** Breaks long lines at spaces, under their indent or last column. A word wider than the screen is left to the terminal. */
export function wrapWords(text: string, columns: number): string {
  return text.replace(/^(.* {2}|).*$/gm, (line, cells: string) => {
    const start = width(cells) <= columns / 2 ? cells : (/^ */.exec(line)?.[0] ?? '');
    const [indent, words] = [' '.repeat(width(start)), line.slice(start.length)];
    let used = indent.length;
    const wrapped = words.replace(/( *)([^ ]+)/g, (spaced, spaces: string, word: string) => {
      const fits = spaces === '' || used + width(spaced) <= columns;
      used = fits ? used + width(spaced) : indent.length + width(word);
      return fits ? spaced : `\n${indent}${word}`;
    });
    return start + wrapped;
  });
}

export function alignColumns(
  rows: readonly (readonly (string | number)[])[],
  right: readonly number[] = [],
): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, width(cell))));
  return rows.map((row) =>
    row
      .map((cell, column) => {
        const padding = ' '.repeat((widths[column] ?? 0) - width(cell));
        return right.includes(column) ? padding + cell : cell + padding;
      })
      .join('  ')
      .trimEnd(),
  );
}
