// The pdf format: through LaTeX, or through the embedded Typst.
import { prepare } from '../prepare.js';
import type { Job, Output } from '../types.js';
import { compileDocument } from './compile.js';
import { chooseEngine, languageOf, type PdfEngine } from './engine.js';
import { stageImages } from './images.js';
import { latexNotes, markNotes, type MarkedSections } from './notes.js';
import { paperInLatex } from './paper.js';

export async function render(job: Job): Promise<Output[]> {
  const engine = chooseEngine(job);
  const clean = { content: await makePdf(job, engine) };
  const marked = job.options.dual ? markNotes(job, languageOf(engine)) : undefined;
  if (!marked?.notes.length) return [clean];
  const second: Job = { ...job, diagnostics: [] };
  const commented = { suffix: '_comments', content: await makePdf(second, engine, marked) };
  const said = new Set(job.diagnostics.map(({ message }) => message));
  job.diagnostics.push(...second.diagnostics.filter(({ message }) => !said.has(message)));
  return [clean, commented];
}

export async function makePdf(job: Job, engine: PdfEngine, marked?: MarkedSections): Promise<Buffer> {
  const manuscript = await prepare(job, languageOf(engine), marked?.texts);
  const images = await stageImages(manuscript);
  if (engine.name === 'typst')
    return (await import('./typst.js')).paperInTypst(manuscript, images, marked?.notes);
  const preamble = marked ? [latexNotes(marked.notes)] : [];
  return compileDocument(
    manuscript,
    engine,
    await paperInLatex(manuscript, { standalone: true, images, preamble }),
  );
}
