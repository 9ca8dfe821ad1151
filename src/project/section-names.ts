// What the name of a section's file says about it.
import { RevError } from '../base/diagnostics.js';
import { isSupplementary } from '../markdown/supplement.js';
import { UNORDERED } from './sections.js';

/** The usual parts of a manuscript in their order, each as short as people write it. */
const PARTS = [
  'abstract',
  'intro',
  'background',
  'literature',
  'theory',
  'method',
  'material',
  'data',
  'result',
  'analys',
  'discussion',
  'conclusion',
  'reference',
  'appendi',
  'supplement',
];

/** "Intro, Methods.md" gives `intro` and `methods`. */
export function parseSectionNames(list: string | readonly string[]): string[] {
  const names = (typeof list === 'string' ? list.split(',') : list)
    .map((name) => name.trim().toLowerCase().replace(/\.md$/, ''))
    .filter(Boolean);
  const remedy = 'Give names such as intro,methods,results.';
  if (names.length === 0) throw new RevError('section-name', 'the list of sections is empty', { remedy });
  const unfit = names.find((name) => /^\.|[\\/:*?"<>|\p{Cc}]/u.test(name));
  if (unfit !== undefined)
    throw new RevError('section-name', `"${unfit}" cannot be the name of a file`, { remedy });
  if (names.includes('paper')) {
    throw new RevError('section-name', 'a section cannot be named "paper", as builds write paper.md', {
      remedy: 'Choose another name, such as main.',
    });
  }
  return [...new Set(names)];
}

/** `02-study_area.md` is "Study Area", and `section1` is "Section 1". */
export function titleOfName(name: string): string {
  return name
    .replace(/^.*\/|\.[rq]?md$/gi, '')
    .replace(/^\d{1,2}[-_. ]+(?=\S)/, '')
    .replace(/[-_\s]+/g, ' ')
    .replace(/(?<=\p{Ll}{3})(?=\d)/gu, ' ')
    .trim()
    .replace(/(?<!\S)\p{Ll}/gu, (letter) => letter.toUpperCase());
}

/** The `order` that a file gets in sections.yaml. A supplement on methods is a supplement. */
export function usualOrder(name: string): number {
  const lower = name.toLowerCase();
  if (isSupplementary(name)) return PARTS.indexOf(lower.includes('appendi') ? 'appendi' : 'supplement');
  const order = PARTS.findIndex((part) => lower.includes(part));
  if (order >= 0) return order;
  if (/^(?:manuscript|paper|main|ms|article)(?![a-z])/.test(lower)) return PARTS.indexOf('intro');
  return /legends|captions/.test(lower) ? PARTS.indexOf('reference') : UNORDERED;
}
