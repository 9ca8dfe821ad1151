import { applySplices, slice } from '../../base/ranges.js';
import { count } from '../../base/words.js';
import { search, searchPattern, type SearchMatch } from '../../checks/search.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { openScope } from '../shared/scope.js';

export function run(input: Input<'search'>, io: Io): void {
  const pattern = searchPattern(input.query, input.ignoreCase ?? false);
  const byFile = openScope(io, input.files).files.map((file) => search(file, pattern, input.context));
  const matches = byFile.flat().map((match) => ({ ...match, file: io.path(match.file) }));
  io.report({ matches, count: matches.length }, () => [
    ...byFile.flatMap((found) => linesOf(found, io)),
    matches.length === 0 ? `No matches for "${input.query}".` : `${count(matches.length, 'matching line')}`,
  ]);
}

/** As grep prints them: `file:line:column:` for a match, and `file-line-` for a line around it. */
function linesOf(matches: readonly SearchMatch[], io: Io): string[] {
  const lines = new Map<number, string>();
  for (const { file, line, column, text, ranges, before, after } of matches) {
    [...before, text, ...after].forEach((nearby, index) => {
      const number = line - before.length + index;
      if (!lines.has(number) && nearby.trim())
        lines.set(number, io.style.dim(`${io.path(file)}-${number}- ${nearby}`));
    });
    const marked = ranges.map((range) => ({ ...range, text: io.style.yellow(slice(text, range)) }));
    lines.set(line, `${io.style.cyan(`${io.path(file)}:${line}:${column}:`)} ${applySplices(text, marked)}`);
  }
  return [...lines].sort(([a], [b]) => a - b).map(([, text]) => text);
}
