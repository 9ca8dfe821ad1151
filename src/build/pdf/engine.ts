// Which program makes the PDF.
import { existsSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import { RevError, warning } from '../../base/diagnostics.js';
import { isRightToLeft } from '../../project/terms.js';
import { findLatex, LATEX_ENGINES, type LatexEngine } from '../../tools/latex.js';
import { placeOfSetting } from '../settings.js';
import type { Job } from '../types.js';
import type { PdfLanguage } from './raw-code.js';
import { optionValues, type Settings } from './settings.js';

export type PdfEngine = LatexEngine | { readonly name: 'typst' };

type Context = Settings & Pick<Job, 'project' | 'diagnostics'>;

const TYPST = { name: 'typst' } as const;
/** It only reruns an engine, which we do ourselves. */
const DRIVER = 'latexmk';

/** The engine that `--pdf-engine` or `pdf.engine` names, else the best LaTeX installed, else Typst. */
export function chooseEngine(job: Context): PdfEngine {
  const written = (optionValues(job, '--pdf-engine').at(-1) ?? job.config.pdf.engine) || DRIVER;
  const name = basename(written, '.exe').toLowerCase();
  if (name === 'typst') return TYPST;
  // XeTeX needs further packages and a font that is named to set Arabic or Hebrew well. Typst needs neither.
  const prefersTypst = isRightToLeft(job.config) && !job.config.pdf.template && !job.config.pdf.mainfont;
  if (name === DRIVER) return (prefersTypst ? undefined : findLatex()) ?? TYPST;
  const place = placeOfSetting(job, 'pdf', 'engine');
  const known = LATEX_ENGINES.find((engine) => engine === name);
  if (!known) {
    const remedy = `Use one of ${LATEX_ENGINES.join(', ')} or typst.`;
    throw new RevError('pdf-engine', `there is no PDF engine "${written}"`, { ...place, remedy });
  }
  const wanted =
    isAbsolute(written) && existsSync(written) ? { name: known, path: written } : findLatex(known);
  if (wanted) return wanted;
  const other = findLatex() ?? TYPST;
  const message = `${name} is not installed, so the PDF is made with ${other.name}`;
  job.diagnostics.push(
    warning('pdf-engine', message, { ...place, remedy: `Install ${name}, or change pdf.engine.` }),
  );
  return other;
}

export function languageOf({ name }: PdfEngine): PdfLanguage {
  return name === 'typst' ? 'typst' : 'latex';
}

/** Beamer is a LaTeX class, so Typst cannot stand in. */
export function latexForSlides(job: Context): LatexEngine | undefined {
  const engine = chooseEngine(job);
  return engine.name === 'typst' ? findLatex() : engine;
}
