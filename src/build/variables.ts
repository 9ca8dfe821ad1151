// Template variables, such as {{date}}.
import { applySplices, type Splice } from '../base/ranges.js';
import { countWords } from '../checks/word-count.js';
import type { Job } from './types.js';

type Context = Pick<Job, 'config' | 'sections'>;

const VARIABLE = /(?<!\\)\{\{(\w+)(?::([^{}\n]+))?\}\}/g;

const VALUES: Readonly<Record<string, (context: Context) => string>> = {
  date: () => formatDate('YYYY-MM-DD'),
  year: () => formatDate('YYYY'),
  title: (context) => fillVariables(context.config.title.replaceAll('{{title}}', ''), context),
  version: ({ config }) => config.version ?? '',
  author: ({ config }) => config.authors[0]?.name ?? '',
  authors: ({ config }) => config.authors.map(({ name }) => name).join(', '),
  word_count: ({ sections }) =>
    sections.reduce((sum, { text }) => sum + countWords(text), 0).toLocaleString(),
};

/** The known variables in the text, wherever they stand, each with its value. */
export function variablesIn(text: string, context: Context): (Splice & { name: string })[] {
  const values = new Map<string, string>();
  return [...text.matchAll(VARIABLE)].flatMap(({ 0: written, 1: name = '', 2: argument, index }) => {
    if (!Object.hasOwn(VALUES, name) || (argument !== undefined && name !== 'date')) return [];
    if (!values.has(written)) values.set(written, argument ? formatDate(argument) : VALUES[name]!(context));
    return { start: index, end: index + written.length, name, text: values.get(written)! };
  });
}

export function fillVariables(text: string, context: Context): string {
  return applySplices(text, variablesIn(text, context));
}

function formatDate(pattern: string): string {
  const now = new Date();
  const month = (): string => now.toLocaleString('en', { month: 'long' });
  const tokens: Record<string, () => string | number> = {
    YYYY: () => now.getFullYear(),
    MMMM: month,
    MMM: () => month().slice(0, 3),
    MM: () => String(now.getMonth() + 1).padStart(2, '0'),
    DD: () => String(now.getDate()).padStart(2, '0'),
    D: () => now.getDate(),
  };
  // A D that starts a word, as in "SectionText", is no day.
  return pattern.replace(/YYYY|MMMM|MMM|MM|DD|D(?![a-z])/g, (token) => String(tokens[token]!()));
}
