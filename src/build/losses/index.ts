// The build's check of itself: whatever the manuscript holds either reaches the output or gets a warning.
//
// Nothing here lists what is known to get lost. Each part starts from what did: the raw code that is left when
// pandoc's writer takes over, the words that the output lacks, and the markup that nothing has claimed.
import { sortPandocArguments } from '../../tools/pandoc/code-arguments.js';
import { scannedSections, type Manuscript } from '../manuscript.js';
import { userArguments } from '../settings.js';
import { unusedMetadata } from './front-matter.js';
import { unclaimedMarkup } from './markup.js';
import { reportLosses } from './report.js';
import { missingWords } from './words.js';

const FILTER = /^(?:-[a-zA-Z]*[FLd]|--(?:fi|lu|def))/;

/** `written` is the output, or the XML of a Word file's text and notes. Raw code has been reported by then. */
export function checkOutput(manuscript: Manuscript, written: string): void {
  const { job } = manuscript;
  // The author's own filter may give any class or key a meaning, and take out any words on purpose.
  if (sortPandocArguments(userArguments(job)).code.some((arg) => FILTER.test(arg))) return;
  reportLosses(job, [
    ...unclaimedMarkup(manuscript, written),
    ...scannedSections(manuscript).flatMap(unusedMetadata),
  ]);
  const said = new Set(job.diagnostics.map(({ file, line }) => `${file}:${line}`));
  reportLosses(
    job,
    missingWords(manuscript, written).filter(({ file, line }) => !said.has(`${file}:${line}`)),
  );
}
