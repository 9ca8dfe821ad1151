// What the author needs to see of all that Quarto, R or their own command printed.
import { stripVTControlCharacters } from 'node:util';
import { RevError, warning, type Diagnostic } from '../../base/diagnostics.js';

const LAST_LINES = 12;
/** Those of pandoc, Quarto and bookdown. Warnings of the author's own code are in the document, or are meant to be hidden. */
const WARNING = /^(?:\[WARNING\]|WARN(?:ING)?(?: \(.*?\))?:?)\s+(.+)|(The label\(s\) .* not found)/;
/** knitr's progress, which would push the cause of a failure out of view. */
const PROGRESS =
  /^\s*(?:\|[. ]*(?:\||$)|\d+\/\d+(?: |$)|ordinary text without R code|label: |List of \d|\$ |Execution halted)/;

function linesOf(printed: string): string[] {
  return stripVTControlCharacters(printed)
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '' && !PROGRESS.test(line));
}

export function warningsIn(printed: string, tool: string, file: string): Diagnostic[] {
  const said = linesOf(printed).flatMap((line) => WARNING.exec(line)?.slice(1).find(Boolean) ?? []);
  return [...new Set(said)].map((text) => warning('render-warning', `${tool}: ${text}`, { file }));
}

export function failure(printed: string, tool: string, file: string): RevError {
  const absent = /^rev: missing package (\S+)/m.exec(printed)?.[1];
  if (absent) {
    return new RevError(
      'missing-program',
      `this manuscript needs the R package ${absent}, which is not installed`,
      {
        file,
        remedy: `In R, run install.packages("${absent}").`,
      },
    );
  }
  const last = linesOf(printed).slice(-LAST_LINES);
  const remedy = /pandoc version .* is required/.test(printed)
    ? 'Install pandoc, or set RSTUDIO_PANDOC to the folder of the one in RStudio.'
    : 'Mend what it reports. With --verbose, rev shows all that it printed.';
  return new RevError('render-failed', [`${tool} failed`, ...last].join('\n  '), { file, remedy });
}
