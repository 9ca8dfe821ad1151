// Outside LaTeX, pandoc applies the author's own commands only if the text defines them.
import { latexDefinitions, type LatexDefinition } from '../latex-definitions.js';
import { luaFilter } from '../lua.js';
import { isLatex, markdownOf, scannedSections, type Manuscript, type Pass } from '../manuscript.js';
import { SectionText } from '../section-text.js';
import { findInlines } from '../../markdown/scan.js';

export const prependDefinitions: Pass = (manuscript) => {
  const { job, target, sections } = manuscript;
  if (isLatex(target)) return;
  const text = usedDefinitions(manuscript)
    .filter(({ isHidden }) => isHidden)
    .map(({ code }) => code)
    .join('\n\n');
  if (text !== '') sections.unshift(new SectionText('', job.project.configFile?.path ?? '', text));
};

/** The argument for pandoc that carries raw commands, if there are any. */
export function rawLatexFilter(manuscript: Manuscript): string[] {
  const { job, target, metadata } = manuscript;
  const hasCommands =
    /\\\\[a-zA-Z]/.test(JSON.stringify(metadata)) ||
    scannedSections(manuscript).some(
      ({ scan }) =>
        findInlines(scan, 'tex').some(({ name }) => !/^(?:newpage|clearpage)$/.test(name)) ||
        scan.blocks.some(({ kind, start }) => kind === 'raw' && scan.text[start] !== '<'),
    );
  if (isLatex(target) || !hasCommands) return [];
  // pandoc reads the title and the abstract apart from the text, and so without its definitions.
  const used = usedDefinitions(manuscript).filter(({ isHidden }) => !isHidden);
  const hasToday = (markdownOf(manuscript) + JSON.stringify(metadata)).includes('\\today');
  return [
    luaFilter(job, 'filters/raw-latex.lua', {
      today: hasToday ? `\\def\\today{${today(job.config.lang)}}` : '',
      definitions: used.map(({ code }) => code).join('\n'),
      spaced: Object.fromEntries(used.map(({ name, code }) => [name, /\\xspace\s*\}$/.test(code)])),
    }),
  ];
}

function today(lang = 'en-US'): string {
  const known = /^[a-z]{2,3}(?:-[a-z]{2})?$/i.test(lang) ? lang : 'en-US';
  return new Date().toLocaleDateString(known, { dateStyle: 'long' });
}

/** Those that the text uses, directly or through another. A header has many that only LaTeX could read. */
function usedDefinitions(manuscript: Manuscript): LatexDefinition[] {
  const all = latexDefinitions(manuscript);
  if (all.length === 0) return [];
  const namesIn = (latex: string): string[] => latex.match(/(?<=\\)[a-zA-Z]+/g) ?? [];
  const names = new Set(namesIn(markdownOf(manuscript) + Object.values(manuscript.metadata).join(' ')));
  for (const name of names) {
    for (const { code } of all.filter((definition) => definition.name === name))
      namesIn(code).forEach((inner) => names.add(inner));
  }
  return all.filter(({ name }) => names.has(name));
}
