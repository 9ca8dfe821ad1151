// The files in which the author may have written what an engine complains of.
import { existsSync } from 'node:fs';
import { warning } from '../../base/diagnostics.js';
import { resolvedView } from '../../critic/resolve.js';
import { readTextFile } from '../../project/text-file.js';
import { bibliographiesOf } from '../citations.js';
import type { Job } from '../types.js';
import { findText, type Source } from './locate.js';
import { headerIncludes, templateOf } from './settings.js';
import { codeOf } from './unicode.js';

/** More would bury the other messages: a page of Chinese has hundreds. */
const GLYPHS_LISTED = 8;

/** The sections and the bibliography. Comments and deleted text are blanked, since no engine saw them. */
export function textSources(job: Job): Source[] {
  const sections = job.sections.map(({ path, text }) => {
    const view = resolvedView(text);
    const kept = text.replace(/[^\n]/g, ' ').split('');
    for (let offset = 0; offset < view.text.length; offset++) {
      const at = view.toSource(offset);
      if (text[at] === view.text[offset]) kept[at] = text[at]!;
    }
    return { path, text: kept.join('') };
  });
  return [...sections, ...bibliographiesOf(job).map((path) => readTextFile(path))];
}

export function settingSources(job: Job): Source[] {
  const quiet = { ...job, diagnostics: [] };
  const files = [
    ...headerIncludes(quiet).map(({ path }) => path),
    templateOf(quiet),
    job.project.configFile?.path,
  ];
  return files.flatMap((path) => (path && existsSync(path) ? readTextFile(path) : []));
}

export function warnOfMissingGlyphs(job: Job, characters: readonly string[]): void {
  if (characters.length === 0) return;
  const sources = [...textSources(job), ...settingSources(job), ...job.sections];
  const remedy = 'Install a font that has it, or write it another way.';
  for (const character of characters.slice(0, GLYPHS_LISTED)) {
    const message = `no font has the character ${character} (U+${codeOf(character)}), so the PDF does not show it`;
    job.diagnostics.push(warning('missing-glyph', message, { ...findText(character, sources), remedy }));
  }
  const others = characters.slice(GLYPHS_LISTED);
  if (others.length === 0) return;
  const message = `no font has these characters either: ${others.join(' ')}`;
  job.diagnostics.push(warning('missing-glyph', message, { ...findText(others[0]!, sources), remedy }));
}
