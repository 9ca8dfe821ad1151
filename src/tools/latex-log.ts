// Reads what a LaTeX log says went wrong. With -file-line-error, an error looks like this:
//
//   /tmp/x/rev-document.tex:88: Undefined control sequence.
//   <argument> a &= \alpah
//                          + 1
//   l.88 \end{align}
//
// Each pair of lines is one level of input, broken where TeX had got to.

export interface LatexFailure {
  readonly message: string;
  /** A file that the document reads, when the error is there and not in the document. */
  readonly file?: string;
  readonly line?: number;
  /** The input up to where TeX stopped. */
  readonly context: string;
  /** The same for each macro that TeX was inside, innermost first. */
  readonly expansions?: readonly string[];
  /** The command, environment, file or font that the message is about, as it is written. */
  readonly culprit?: string;
}

const ERROR = /^(?:(?:! ?)(?!\s*==>)|(.+?\.\w+):(\d+): )(\S.*)$/m;
const NAMED = [
  /Environment (\S+) undefined/,
  /File [`'"](.+?)['"] not found/,
  /file [`'"](.+?)['"]/,
  /The font "(.+?)" cannot be/,
  /(\\begin\{.+?\}) on input line/,
  /(?:use of|before|Command|Argument of) (\\[a-zA-Z]+)\b(?!@)/,
];

export function readFailure(log: string, document: string, stderr = ''): LatexFailure {
  const found = ERROR.exec(log);
  if (!found) {
    const said = stderr.split('\n').find((line) => /error|fatal/i.test(line));
    const isEmpty = log.includes('No pages of output');
    return { message: isEmpty ? 'the document is empty' : (said?.trim() ?? 'it wrote no PDF'), context: '' };
  }
  const [, file, line, first = ''] = found;
  const after = log.slice(found.index + found[0].length);
  const message = messageOf(first, after);
  const stopped = /^l\.(\d+) (?:\.\.\.)?(.*)$/m.exec(after);
  const runaway = /^Runaway \w+\?\r?\n(.*?)(?:\\ETC\.)?$/m.exec(log.slice(0, found.index))?.[1];
  const opened = /on input line (\d+) ended by/.exec(message)?.[1];
  const number = opened ?? line ?? stopped?.[1];
  return {
    message: message.replace(/ on input line \d+/, ''),
    file: file?.endsWith(document) ? undefined : file,
    line: number === undefined ? undefined : Number(number),
    context: (runaway ?? (opened ? '' : stopped?.[2]) ?? '').trim(),
    expansions: after.slice(0, stopped?.index ?? 0).match(/^(?:\\|<argument>).*$/gm) ?? [],
    culprit: culpritOf(message, after),
  };
}

/** Packages continue a message on lines that start with their name in brackets. */
function messageOf(first: string, after: string): string {
  const continued = (/^(?:\r?\n\([\w-]+\) .*)+/.exec(after)?.[0] ?? '').replace(/\s*\n\([\w-]+\)\s*/g, ' ');
  return (first + continued).replace(/^LaTeX Error: /, '').replace(/[.\s]+$/, '');
}

function culpritOf(message: string, after: string): string | undefined {
  if (message.startsWith('Undefined control sequence')) return /(\\[a-zA-Z@]+|\\.) ?$/m.exec(after)?.[1];
  return NAMED.map((pattern) => pattern.exec(message)?.[1]).find(Boolean);
}

/** Each once. Engines show a character as itself, in TeX's `^^` notation, or with its code. */
export function readMissingCharacters(log: string): string[] {
  const found = [...log.matchAll(/^Missing character: There is no (.+?) (?:\((?:U\+|")([\dA-F]+)\) )?in /gm)];
  const characters = found.map(([, shown = '', code]) => {
    const hex = code ?? /^\^{2,}([\da-f]{2,6})$/.exec(shown)?.[1];
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : shown;
  });
  // Drawing packages select "nullfont" to discard stray ASCII.
  return [...new Set(characters)].filter((character) => /^[^\0-\x7f\ufffd]$/u.test(character));
}

export function readUndefinedReferences(log: string): string[] {
  const found = log.matchAll(/^LaTeX Warning: Reference `(.+?)' on page \S+ undefined/gm);
  return [...new Set([...found].map(([, label = '']) => label))];
}

/** A first run always reports changed labels, which matters only if something refers to them. */
export function needsRerun(log: string, pass: number): boolean {
  if (pass === 1 && /There were undefined references|^No file .*\.(?:toc|lof|lot|nav)\./m.test(log))
    return true;
  const requests = log.match(/^.*\b[Rr]erun (?:to get|LaTeX).*$/gm) ?? [];
  return requests.some((request) => pass > 1 || !request.includes('Label(s) may have changed'));
}
