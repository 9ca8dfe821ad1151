// Outside LaTeX, pandoc applies the author's own commands only if the text defines them.
import { oneLine } from '../../base/text.js';
import { findInlines } from '../../markdown/scan.js';
import { latexDefinitions, type LatexDefinition } from '../latex-definitions.js';
import { luaFilter } from '../lua.js';
import { isLatex, markdownOf, scannedSections, type Manuscript, type Pass } from '../manuscript.js';
import { SectionText } from '../section-text.js';
import { editMetadata } from './metadata.js';

export const prependDefinitions: Pass = (manuscript) => {
  const { job, target, sections } = manuscript;
  if (isLatex(target)) return;
  const all = latexDefinitions(manuscript);
  // pandoc reads the title and the abstract apart from the text. The empty span keeps each a paragraph.
  editMetadata(manuscript, (value) => {
    const own = usedIn(value, all).map(({ code }) => oneLine(code));
    return own.length > 0 ? `[]{}${own.join('')}${value}` : value;
  });
  const hidden = all.some(({ isHidden }) => isHidden) ? usedIn(markdownOf(manuscript), all) : [];
  const text = hidden.flatMap(({ code, isHidden }) => (isHidden ? code : [])).join('\n\n');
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
  const hasToday = (markdownOf(manuscript) + JSON.stringify(metadata)).includes('\\today');
  return [
    luaFilter(job, 'filters/raw-latex.lua', {
      today: hasToday ? `\\def\\today{${today(job.config.lang)}}` : '',
    }),
  ];
}

function today(lang = 'en-US'): string {
  const known = /^[a-z]{2,3}(?:-[a-z]{2})?$/i.test(lang) ? lang : 'en-US';
  return new Date().toLocaleDateString(known, { dateStyle: 'long' });
}

/** Those that the text uses, directly or through another. A header has many that only LaTeX could read. */
function usedIn(text: string, all: readonly LatexDefinition[]): LatexDefinition[] {
  const namesIn = (latex: string): string[] => latex.match(/(?<=\\)[a-zA-Z]+/g) ?? [];
  const names = new Set(namesIn(text));
  for (const name of names) {
    for (const { code } of all.filter((definition) => definition.name === name))
      namesIn(code).forEach((inner) => names.add(inner));
  }
  return all.filter(({ name }) => names.has(name));
}
