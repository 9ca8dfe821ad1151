// The inside of `{>>…<<}`:  ↪ Ana Roe: Why not daily? [RESOLVED]
//
// Any text and any name survive. A name that would not be recognised is written in double quotes.
// A sequence that has a meaning here takes one more backslash (`<<\}`), so other backslashes stay as typed.
import { oneLine } from '../base/text.js';
import type { CommentBody } from './marks.js';

const REPLY = /^↪\s*/;
const RESOLVED = /[ \t]?\[(?:RESOLVED|✓)\]$/;
const QUOTED_NAME = /^"((?:[^"]|"")*)":/;
/** A colon in a URL, a time or a label such as `@fig:map` ends no name. */
const NAME = /^([^:\n]{1,100})(?<!@\w+):(?!\/\/|(?<=\d:)\d)/;
/** docrev's limit. Longer text before a colon is a name only if it is written like one. */
const SHORT_NAME = 29;

/**
 * Each sequence is two groups, and its backslash goes between them. The last two are inline code, a chunk and
 * a shortcode, which knitr and Quarto would run if the author rendered the file with the comment still in it.
 */
const ESCAPABLE =
  /(<<\\*)(\})|(\{\\*)(>>)|(&\\*)(#\d+;)|(\[(?:RESOLVED|✓)\\*)(\]$)|(`\\*)(r[ #]| *\{[a-zA-Z])|(\{\{\\*)(<)/g;
const ESCAPED =
  /(<<\\*)\\(\})|(\{\\*)\\(>>)|(&\\*)\\(#\d+;)|(\[(?:RESOLVED|✓)\\*)\\(\]$)|(`\\*)\\(r[ #]| *\{[a-zA-Z])|(\{\{\\*)\\(<)/g;

/** A line end before a blank line, a fence or a rule. A tool that does not know marks would end the paragraph there. */
const ENDS_PARAGRAPH = /\n(?=[ \t]*(?:\n|```|~~~|:::|[-=]+[ \t]*\n))/g;

export function readCommentBody(written: string): CommentBody {
  // Numeric references stand for what would break a block, and for what a legacy encoding lacks.
  let rest = written
    .replace(/&#(\d{2,7});/g, characterOf)
    .replaceAll('\r\n', '\n')
    .trim();
  const reply = REPLY.test(rest);
  rest = rest.replace(REPLY, '');
  const resolved = RESOLVED.test(rest);
  while (RESOLVED.test(rest)) rest = rest.replace(RESOLVED, '').trimEnd();
  const { author, text } = splitName(rest.replace(ESCAPED, '$1$2$3$4$5$6$7$8$9$10$11$12'));
  return { author, text, reply, resolved };
}

/** The whole mark, with LF line ends. */
export function formatComment(body: Pick<CommentBody, 'text'> & Partial<CommentBody>): string {
  const author = oneLine(body.author ?? '') || undefined;
  const text = body.text.replace(/\r\n?/g, '\n').trim();
  const plain = author === undefined ? text : `${author}: ${text}`.trimEnd();
  const read = splitName(plain);
  const readsBack = !REPLY.test(plain) && read.author === author && read.text === text;
  const named = readsBack ? plain : `"${(author ?? '').replaceAll('"', '""')}": ${text}`.trimEnd();
  const escaped = named.replace(ESCAPABLE, '$1$3$5$7$9$11\\$2$4$6$8$10$12').replace(ENDS_PARAGRAPH, '&#10;');
  return `{>>${body.reply ? '↪ ' : ''}${escaped}${body.resolved ? ' [RESOLVED]' : ''}<<}`;
}

/** The written comment, fit for a heading or a table's row: on one line, and parting no cells. */
export function onOneLine(written: string): string {
  return written.replaceAll('\n', '&#10;').replaceAll('|', '&#124;');
}

/** The written comment with its resolved state set, and nothing else changed. */
export function withResolved(written: string, resolved: boolean): string {
  let open = written.slice(0, -3);
  while (RESOLVED.test(open.trimEnd())) open = open.trimEnd().replace(RESOLVED, '');
  return `${open}${resolved ? ' [RESOLVED]' : ''}<<}`;
}

function splitName(body: string): Pick<CommentBody, 'author' | 'text'> {
  const quoted = QUOTED_NAME.exec(body);
  if (quoted)
    return {
      author: quoted[1]!.replaceAll('""', '"') || undefined,
      text: body.slice(quoted[0].length).trim(),
    };
  const name = NAME.exec(body)?.[1];
  if (name === undefined || (name.length > SHORT_NAME && hasLowerCaseWord(name))) {
    return { author: undefined, text: body };
  }
  return { author: name.trim(), text: body.slice(name.length + 1).trim() };
}

/** Other than the particles that names have. */
function hasLowerCaseWord(name: string): boolean {
  return /(?:^|\s)(?!(?:van|von|de[lnr]?|d[aiu]|dos|l[ae]|of|and|bin|al)\b)\p{Ll}/u.test(name);
}

function characterOf(reference: string, digits: string): string {
  const code = Number(digits);
  const isOurs = code === 10 || code === 124 || (code >= 0xa0 && code <= 0x10ffff);
  return isOurs ? String.fromCodePoint(code) : reference;
}
