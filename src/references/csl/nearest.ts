// The built-in style that stands in for the one that a Word file used.
import catalogue from './catalogue.json' with { type: 'json' };
import { builtInStyle } from './resolve.js';
import { styleId } from './style-file.js';

/** A citation as Word shows it. */
export interface ShownCitation {
  readonly text: string;
  readonly raised: boolean;
  readonly inNote: boolean;
}

type Look = keyof typeof catalogue.looks;

/** `name` is the style's id or title, where the file gives one. `isExact` when the two format alike. */
export function nearestStyle(
  name: string | undefined,
  shown: readonly ShownCitation[],
): { id: string; isExact: boolean } {
  const id = styleId(name ?? '');
  if (builtInStyle(id)) return { id, isExact: true };
  const same = Object.entries(catalogue.sameAs).find(([pattern]) => new RegExp(`^(?:${pattern})$`).test(id));
  if (same) return { id: same[1], isExact: true };
  const candidates: readonly string[] = catalogue.looks[commonestLook(shown)];
  // Variants are named after their original, as `nature-no-et-al` is.
  const relative = candidates.find((candidate) => id.startsWith(`${candidate}-`));
  return { id: relative ?? candidates[0] ?? 'chicago-author-date', isExact: false };
}

function commonestLook(shown: readonly ShownCitation[]): Look {
  const looks = shown.map(lookOf);
  const count = (look: Look): number => looks.filter((other) => other === look).length;
  return [...new Set(looks)].sort((a, b) => count(b) - count(a))[0] ?? '(Roe 2020)';
}

function lookOf({ text, raised, inNote }: ShownCitation): Look {
  if (inNote && !/^\s*[([]/.test(text)) return 'note';
  const isNumbered = !/\p{L}{3}|\b(?:1[5-9]|20)\d\d/u.test(text);
  if (!isNumbered) return /, \d{4}/.test(text) ? '(Roe, 2020)' : '(Roe 2020)';
  if (raised || !/[([]/.test(text)) return '¹';
  return text.includes('[') ? '[1]' : '(1)';
}
