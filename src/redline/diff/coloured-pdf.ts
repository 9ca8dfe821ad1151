// A redline as a PDF, typeset like any other build of the manuscript.
// The revisions of the Word redline are carried back to today's Markdown as raw LaTeX or Typst.
import { readFileSync } from 'node:fs';
import { withLineEnding } from '../../base/lines.js';
import { packageFile } from '../../base/package-files.js';
import { applySplices, slice } from '../../base/ranges.js';
import { count } from '../../base/words.js';
import { resolvedView } from '../../critic/resolve.js';
import { formatChange } from '../../critic/write.js';
import type { EditableDocx } from '../../docx/edit/editable.js';
import { asList } from '../../project/config.js';
import { readable } from '../../document/text.js';
import { chooseEngine, languageOf } from '../../build/pdf/engine.js';
import { makePdf } from '../../build/pdf/index.js';
import type { Job } from '../../build/types.js';
import { hunksOf } from '../hunks.js';
import { SourcePlaces } from '../source-places.js';
import { colourCommands, type MarkdownInsertion } from './colour.js';
import { struck } from './strike.js';
import { underlined } from './underline.js';

export async function colouredPdf(job: Job, redline: EditableDocx): Promise<Buffer> {
  const engine = chooseEngine(job);
  const language = languageOf(engine);
  const texts = job.sections.map(({ text }) => withLineEnding(resolvedView(text).text, '\n'));
  const [places, commands] = [new SourcePlaces(texts, 'accept', redline), colourCommands(language)];
  let unmarked = 0;
  const additions = hunksOf(redline).flatMap((hunk) => {
    const made = (hunk.side === 'inserted' ? underlined : struck)(hunk, places, commands);
    if (made.length === 0 && /[^\s¶]/.test(readable(slice(redline.text, hunk)))) unmarked++;
    return made;
  });
  if (unmarked > 0) {
    job.diagnostics.push({
      severity: 'info',
      rule: 'unmarked-changes',
      message: `the PDF has no colour for ${count(unmarked, 'change')} to the title block, numbers, pictures, code or references`,
      remedy: '--docx marks these too.',
    });
  }
  const sections = job.sections.map((section, file) => ({
    ...section,
    text: withAdditions(
      texts[file]!,
      additions.filter((addition) => addition.file === file),
    ),
  }));
  const preamble =
    language === 'latex' ? [readFileSync(packageFile('src/redline/diff/changes.tex'), 'utf8')] : [];
  const config = {
    ...job.config,
    'header-includes': [...asList(job.config['header-includes']), ...preamble],
  };
  return makePdf({ ...job, sections, config }, engine);
}

/** They go in as marks, because accepting a mark pads the columns of a table again. */
function withAdditions(markdown: string, additions: readonly MarkdownInsertion[]): string {
  return applySplices(
    markdown,
    additions.map(({ at, text }) => ({ start: at, end: at, text: formatChange('', text) })),
  );
}
