// The LaTeX, HTML and other raw code that no pass or filter could carry into this format.
import type { Place } from '../../base/lines.js';
import { slice, type Range } from '../../base/ranges.js';
import { escapePattern } from '../../base/text.js';
import { excerpt } from '../../base/words.js';
import { tagsIn } from '../../markdown/html.js';
import { definedName, latexCommands } from '../../markdown/latex.js';
import { findInlines } from '../../markdown/scan.js';
import { luaFilter } from '../lua.js';
import { placeOfText, scannedSections, type Manuscript, type Target } from '../manuscript.js';
import type { ScannedSection } from '../section-text.js';
import { placeOfSetting } from '../settings.js';
import { QUOTED_LENGTH, type Loss } from './types.js';

const PREFIX = 'rev-dropped ';
/** The formats of raw code that each writer copies to its output. */
const ACCEPTED: Readonly<Record<Target, readonly string[]>> = {
  docx: ['openxml'],
  pptx: ['openxml'],
  html: ['html', 'html4', 'html5'],
  latex: ['tex', 'latex'],
  beamer: ['tex', 'latex', 'beamer'],
  typst: ['typst'],
};
const words = (list: string): Set<string> => new Set(list.split(/\s+/));
/** Commands that the passes have acted on, or that mean nothing outside LaTeX. */
const SETTLED =
  words(`appendix frontmatter mainmatter backmatter maketitle protect relax xspace phantomsection par
  begingroup endgroup makeatletter makeatother centering FloatBarrier pause allowbreak`);
/** Commands that only steer the look of LaTeX's pages. They are missed in another PDF, but not where text flows. */
const PAGE_LAYOUT =
  words(`vspace smallskip medskip bigskip hfill vfill indent noindent raggedright raggedleft raggedbottom
  sloppy fussy newpage clearpage cleardoublepage pagebreak nopagebreak nolinebreak needspace Needspace setlength
  tiny scriptsize footnotesize small normalsize singlespacing onehalfspacing doublespacing setstretch
  pagestyle thispagestyle pagenumbering markboth markright`);
const REMEDIES: Readonly<Record<string, string>> = {
  'raw-latex': 'Write it in Markdown to have it in every format. A plain backslash is \\\\.',
  'raw-html': 'Write it in Markdown to have it in every format. A plain < is \\<.',
  'raw-code': 'Write it in Markdown to have it in every format.',
};

/** A part of what was dropped. `name` finds it where a macro has changed the rest. */
interface Dropped extends Pick<Loss, 'rule'> {
  readonly code: string;
  readonly name: string;
  readonly language: string;
}

/** The argument for pandoc, if there can be raw code. It goes last, since any filter may deal with some. */
export function rawCodeFilter(manuscript: Manuscript): string[] {
  const { job, target, metadata } = manuscript;
  const sections = scannedSections(manuscript);
  // pandoc may take for raw code what the scanner left as text.
  const mayHold = (section: ScannedSection): boolean =>
    /[\\<]|\{=/.test(section.text) &&
    (rawRanges(section).length > 0 ||
      findInlines(section.scan, 'text').some((text) => /\\|<[^\s\d=]/.test(slice(section.text, text))));
  if (!sections.some(mayHold) && !/\\\\|<|\{=/.test(JSON.stringify(metadata))) return [];
  const hasBareCommands =
    target === 'docx' &&
    sections.some(({ scan }) => scan.blocks.some(({ inlines }) => inlines[0]?.kind === 'tex'));
  const accepted = Object.fromEntries(ACCEPTED[target].map((format) => [format, true]));
  return [luaFilter(job, 'losses/raw-code.lua', { accepted, prefix: PREFIX, hasBareCommands })];
}

/** True for a line of pandoc's messages that the filter printed. */
export function isRawCodeReport(message: string): boolean {
  return message.startsWith(PREFIX);
}

export function droppedRawCode(manuscript: Manuscript, report: readonly string[]): Loss[] {
  if (report.length === 0) return [];
  const holders = scannedSections(manuscript).flatMap((section) =>
    rawRanges(section).map((range) => ({ section, range })),
  );
  const placesOf = (code: string): Place[] => {
    const opening = escapePattern(code.trim().slice(0, QUOTED_LENGTH)).replace(/\s+/g, '[\\s>]*');
    const pattern = new RegExp(opening + (/^\\[a-z]+$/i.test(code) ? '(?![a-zA-Z])' : ''), 'g');
    return holders.flatMap(({ section, range }) =>
      [...slice(section.text, range).matchAll(pattern)].map(({ index }) =>
        section.place(range.start + index),
      ),
    );
  };
  const what =
    manuscript.target === 'typst' ? 'the PDF that Typst makes' : `the ${manuscript.job.format} file`;
  return [...new Set(report)]
    .flatMap((line) => partsOf(line, manuscript.target))
    .flatMap(({ rule, code, name, language }) => {
      const places = [code, name].map(placesOf).find((found) => found.length > 0) ?? [
        placeElsewhere(manuscript, name),
      ];
      const message = `the ${language} "${excerpt(code, QUOTED_LENGTH)}" is left out of ${what}`;
      return places.map((place) => ({ rule, message, kind: name, ...place, remedy: REMEDIES[rule] }));
    });
}

function partsOf(line: string, target: Target): Dropped[] {
  const [format = '', hex = ''] = line.slice(PREFIX.length).split(' ');
  const code = Buffer.from(hex, 'hex').toString().trim();
  if (/^(?:la)?tex$|^beamer$/.test(format)) return latexParts(code, target);
  if (format.startsWith('html')) return htmlParts(code);
  const isLayout =
    code === '' || format === 'comment' || (format === 'openxml' && !/<(?:\w+:t|w:drawing)\b/.test(code));
  return isLayout ? [] : [{ rule: 'raw-code', language: `raw ${format}`, code, name: `{=${format}}` }];
}

function latexParts(code: string, target: Target): Dropped[] {
  const isQuiet = (name: string): boolean =>
    SETTLED.has(name) || (target !== 'typst' && PAGE_LAYOUT.has(name));
  const { commands, rest } = latexCommands(code);
  const lost = commands
    .filter(({ name, code: own }) => !isQuiet(name) && !definedName(own))
    .map(({ name, code: own }) => ({ code: own, name: /^\\begin\{.*?\}/.exec(own)?.[0] ?? `\\${name}` }));
  // pandoc takes a number or a bracket after an unknown command for its argument.
  const hasWords = /[\p{L}\p{N}]/u.test(rest);
  const whole = { code, name: lost[0]?.name ?? /\S+/.exec(code)?.[0] ?? '' };
  return (hasWords && lost.length < 2 ? [whole] : lost).map((part) => ({
    ...part,
    rule: 'raw-latex',
    language: 'LaTeX',
  }));
}

/** pandoc hands over each tag by itself, but a script or a `{=html}` block whole. */
function htmlParts(written: string): Dropped[] {
  const code = written.replace(/<!--[^]*?-->/g, '').trim();
  const [first] = tagsIn(code, { start: 0, end: code.length });
  const isAlone = first?.start === 0 && first.end === code.length;
  const isLayout = /^<(?:p|wbr|thead|tbody|tr|td|th|li)\s*\/?>$/i.test(code) || (isAlone && first.closes);
  if (code === '' || isLayout) return [];
  return [{ rule: 'raw-html', language: 'HTML', code, name: /^<[^\s>]*/.exec(code)?.[0] ?? '{=html}' }];
}

function rawRanges({ scan, text }: ScannedSection): Range[] {
  const blocks = scan.blocks.filter(({ kind }) => kind === 'raw');
  return [...blocks, ...findInlines(scan, 'tex'), ...findInlines(scan, 'raw')].filter(
    ({ start }) => !text.startsWith('<!--', start),
  );
}

function placeElsewhere(manuscript: Manuscript, name: string): Partial<Place> {
  const [key] = Object.entries(manuscript.job.config).find(([, value]) => String(value).includes(name)) ?? [];
  return key ? placeOfSetting(manuscript.job, key) : (placeOfText(manuscript, name) ?? {});
}
