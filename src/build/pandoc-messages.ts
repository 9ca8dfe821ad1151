// pandoc speaks of one joined text and of temporary files. The author wants a section and a line.
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import type { Place } from '../base/lines.js';
import { slice } from '../base/ranges.js';
import { singleSpaced } from '../base/text.js';
import { excerpt } from '../base/words.js';
import { findInlines } from '../markdown/scan.js';
import { bibliographiesOf, citedKeys, readableCopy } from './citations.js';
import { placeOfLine, type Manuscript } from './manuscript.js';

/** What our own passes have said better, or what follows from our own arguments. */
const IGNORED =
  /^(?:Deprecated: |Macro '.*' already defined|Could not (?:load translations|deduce format)|The term \w+ has no translation)|rsvg-convert|^Could not determine image size/;
const POSITION = /(?: at)? (?:\S+ )?\(?line (\d+),? column \d+\)?/;

export function explainWarnings(manuscript: Manuscript, messages: readonly string[]): Diagnostic[] {
  let cited: ReturnType<typeof citedKeys> | undefined;
  return [...new Set(messages)].flatMap((message): Diagnostic[] => {
    if (IGNORED.test(message)) return [];
    const key = /^Citeproc: citation (.+) not found/.exec(message)?.[1];
    if (key === undefined) return [explainWarning(manuscript, message)];
    const places = (cited ??= citedKeys(manuscript))
      .filter((use) => use.key === key)
      .map((use) => use.place());
    return (places.length > 0 ? places : [{}]).map((place) =>
      warning('missing-citation', `@${key} is not in the bibliography`, {
        ...place,
        remedy: 'Correct the key or add the entry. For a plain @, write \\@.',
      }),
    );
  });
}

function explainWarning(manuscript: Manuscript, message: string): Diagnostic {
  const math = /^Could not convert TeX math\s+([^]*?), rendering as TeX/.exec(message)?.[1];
  if (math !== undefined) {
    const cause = /^\s*(unexpected .*)/m.exec(message)?.[1];
    return warning(
      'math',
      `the equation "${excerpt(math, 40)}" is shown as LaTeX${cause ? ` (${cause})` : ''}`,
      {
        ...placeOfMath(manuscript, math),
        remedy: 'Write it with standard LaTeX math commands.',
      },
    );
  }
  const line = POSITION.exec(message)?.[1];
  const place = line === undefined ? undefined : placeOfLine(manuscript, Number(line));
  return warning('pandoc', singleSpaced(message.replace(POSITION, '')), place);
}

/** pandoc quotes the equation with its own indentation. */
function placeOfMath({ sections }: Manuscript, quoted: string): Place | undefined {
  const bare = (latex: string): string => latex.replace(/\s/g, '');
  for (const section of sections) {
    const found = findInlines(section.scan, 'math').find(
      ({ inner }) => bare(slice(section.text, inner)) === bare(quoted),
    );
    if (found) return section.place(found.start);
  }
  return undefined;
}

export function explainFailure({ job }: Manuscript, error: unknown): unknown {
  if (!(error instanceof RevError)) return error;
  const [, name, reason = ''] =
    /Error reading bibliography file '?(.*?)'?:\s([^]*)/.exec(error.message) ?? [];
  const file = name && bibliographiesOf(job).find((path) => name.endsWith(readableCopy(job, path)));
  if (!file) return error;
  const line = /line (\d+)/.exec(reason)?.[1];
  const cause = reason.replace(/^.*\(line \d+, column \d+\):/s, '').trim();
  return new RevError(
    'bad-bibliography',
    `the bibliography cannot be read: ${cause.replace(/\s*\n\s*/g, ', ')}`,
    {
      file,
      line: line === undefined ? undefined : Number(line),
      remedy: 'Correct the entry there or just before: a brace, a comma or a key is often missing.',
      cause: error,
    },
  );
}
