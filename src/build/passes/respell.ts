// Writes in pandoc's Markdown what the scanner has read from LaTeX or HTML, so that every format shows it.
//
//   10<sup>6</sup>, 5 \textmu m, \citep{roe}      10[6]{.r-sup}, 5 µm, [@{roe}]
import { applySplices, slice, type Range, type Splice } from '../../base/ranges.js';
import { definedName, latexCommands } from '../../markdown/latex.js';
import { replaceInline } from '../../markdown/respell.js';
import { findInlines, scan } from '../../markdown/scan.js';
import type { Inline, Scan } from '../../markdown/types.js';
import { latexDefinitions } from '../latex-definitions.js';
import { isLatex, type Pass } from '../manuscript.js';
import { editMetadata } from './metadata.js';

/** An empty comment keeps new markup from joining that of its neighbours. */
const APART = '<!---->';

export const respellInlines: Pass = (manuscript) => {
  const { job, target, sections } = manuscript;
  for (const section of sections.filter(({ text }) => text.includes('command')))
    section.edit(definitionsInMath(section.scan));
  const redefined = new Set(latexDefinitions(manuscript).map(({ name }) => name));
  // Without a bibliography of ours, a `\cite` is for the author's own LaTeX.
  const cites = job.project.config.bibliography.length > 0;
  const language = isLatex(target) ? 'latex' : target;
  const staysAsWritten = (text: string, { kind, markdown, start }: Inline): boolean =>
    markdown?.native === language ||
    (kind === 'citation' && !cites) ||
    redefined.has(/^\\([a-zA-Z]+)/.exec(text.slice(start, start + 40))?.[1] ?? '');
  const splicesOf = (scanned: Scan): Splice[] => {
    const splices: Splice[] = [];
    const visit = (inline: Inline): void => {
      if (inline.markdown && !staysAsWritten(scanned.text, inline))
        splices.push(...respelled(scanned, inline));
      else if (inline.markdown && scanned.text[inline.start] === '\\') return;
      if ('children' in inline) inline.children.forEach(visit);
    };
    for (const block of scanned.blocks) block.inlines.forEach(visit);
    return splices;
  };
  editMetadata(manuscript, (text) => applySplices(text, splicesOf(scan(text))));
  for (const section of sections) section.edit(splicesOf(section.scan));
};

/** MathJax needs definitions between dollar signs. To pandoc and LaTeX they would hold only there. */
function definitionsInMath(scanned: Scan): Splice[] {
  return findInlines(scanned, 'math').flatMap(({ start, end, inner }) => {
    const { commands, rest } = latexCommands(slice(scanned.text, inner));
    const onlyDefines =
      commands.length > 0 && rest.trim() === '' && commands.every(({ code }) => definedName(code));
    return onlyDefines ? { start, end, text: commands.map(({ code }) => code).join('\n') } : [];
  });
}

function respelled(scanned: Scan, inline: Inline): Splice[] {
  const { text } = scanned;
  const { start, end, markdown: { open = '', close = undefined } = {} } = inline;
  const joinsBefore = open.startsWith('@') ? /[^\s([]/ : /^[[`<]/.test(open) ? /[!^\]`]/ : undefined;
  const before = joinsBefore?.test(text.charAt(start - 1)) ? APART : '';
  const after = /[\]`)]$/.test(close ?? open) && /[([{`\\<^]/.test(text.charAt(end)) ? APART : '';
  if (close === undefined || !('children' in inline))
    return replaceInline(scanned, inline, before + open + after);
  // A bracket of the text could close ours.
  const brackets = inline.children.flatMap((child) =>
    child.kind === 'text' ? escapedBrackets(text, child) : [],
  );
  return [
    ...replaceInline(scanned, { start, end: inline.inner.start }, before + open),
    ...brackets,
    ...replaceInline(scanned, { start: inline.inner.end, end }, close + after),
  ];
}

function escapedBrackets(text: string, range: Range): Splice[] {
  return [...slice(text, range).matchAll(/[[\]]|^\^/g)].map(({ 0: bracket, index }) => {
    const start = range.start + index;
    return { start, end: start + 1, text: `\\${bracket}` };
  });
}
