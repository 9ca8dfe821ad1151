// The beamer format: slides as a PDF.
import { RevError } from '../../base/diagnostics.js';
import { escapeText } from '../../markdown/escape.js';
import { bylineOf } from '../authors.js';
import { buildFile, luaFilter } from '../lua.js';
import type { Manuscript } from '../manuscript.js';
import { compileDocument } from '../pdf/compile.js';
import { latexForSlides } from '../pdf/engine.js';
import { escapeLatex } from '../pdf/escape.js';
import { stageImages } from '../pdf/images.js';
import { toLatex } from '../pdf/latex.js';
import { variableArguments } from '../pdf/settings.js';
import { prepare } from '../prepare.js';
import type { Job, Output } from '../types.js';
import { fillVariables } from '../variables.js';
import { slideRules } from './syntax.js';

const NOTE_OPTIONS = { show: 'show notes', only: 'show only notes', hide: undefined } as const;

export async function render(job: Job): Promise<Output[]> {
  const engine = latexForSlides(job);
  if (!engine) {
    throw new RevError('no-latex', 'beamer slides need LaTeX, which is not installed', {
      remedy: 'Install LaTeX (`rev install` says how), or run `rev build pptx`.',
    });
  }
  const manuscript = await prepare(job, 'beamer');
  describeTalk(manuscript);
  const { theme, colortheme, fonttheme, aspectratio, navigation, notes, section } = job.config.beamer;
  manuscript.metadata['section-titles'] = section;
  const { args, extensions, ownSyntax } = slideRules(manuscript);
  const variables = {
    theme,
    colortheme,
    fonttheme,
    navigation,
    aspectratio: aspectratio?.replace(/\D/g, ''),
    beameroption: notes ? NOTE_OPTIONS[notes] : undefined,
  };
  const source = await toLatex(manuscript, {
    args: [
      '--standalone',
      ...args,
      ...variableArguments(job, variables),
      luaFilter(job, ['slides/deck.lua', 'slides/beamer.lua'], { ownSyntax }),
    ],
    extensions,
    images: await stageImages(manuscript),
    preamble: [
      // With a cover of the author's own, the template gets no title, which themes still show in their footer.
      `\\ifdefempty\\inserttitle{\\title{${escapeLatex(fillVariables(job.config.title, job))}}}{}`,
      '\\setbeamertemplate{frametitle continuation}[from second][]',
      ...(job.config.beamer.fit_images ? [buildFile('slides/fit-images.tex')] : []),
    ],
  });
  return [{ content: await compileDocument(manuscript, engine, source) }];
}

/** A title slide has room for affiliations but not for an abstract, which goes into the PDF's properties. */
function describeTalk({ job, metadata }: Manuscript): void {
  const { authors, affiliations, numbered } = bylineOf(job.config);
  const mark = (numbers: readonly number[]): string => (numbers.length > 0 ? `^${numbers.join(',')}^` : '');
  if (affiliations.length > 0) {
    metadata['author-meta'] = escapeText(authors.map(({ name }) => name).join(', '));
    metadata['author'] = authors.map(({ name, numbers }) => escapeText(name) + mark(numbers));
    metadata['institute'] = affiliations.map(
      (text, n) => mark(numbered ? [n + 1] : []) + escapeText(text.trim()),
    );
  }
  if (job.config.abstract) metadata['subject'] = escapeText(job.config.abstract);
  delete metadata['abstract'];
}
