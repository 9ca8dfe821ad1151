import { nearest } from '../base/words.js';
import { kindOfKey } from '../markdown/label-syntax.js';
import type { Finding } from './document.js';
import { safeFix } from './fixes.js';
import type { KeyUse } from './manuscript.js';

/** With more, any two short keys would look alike. */
const MOST_EDITS = 2;

/**
 * Where an unknown key stands and what to do about it. A near key is only suggested, since
 * Roe2020 and Roe2021 are different works. It is a fix only when it differs in case alone, or is `meant`.
 */
export function unknownKey(
  use: KeyUse,
  known: ReadonlySet<string>,
  otherwise: string,
  meant?: string,
): Omit<Finding, 'severity' | 'rule' | 'message'> {
  const { document, key } = use;
  const alike = [...known].filter((other) => other.toLowerCase() === key.toLowerCase());
  const certain = meant ?? (alike.length === 1 ? alike[0] : undefined);
  const guess = certain ?? nearest(key, known, MOST_EDITS)[0];
  // `@Fig:map` asks for a capital, which the fix keeps.
  const corrected = certain && kindOfKey(certain) ? key.charAt(0) + certain.slice(1) : certain;
  const written = document.scanned.text.slice(use.start, use.end).replace(key, () => corrected ?? key);
  return {
    ...document.place(use.start),
    text: `@${key}`,
    remedy: guess === undefined ? otherwise : `Did you mean @${guess}?`,
    fix: corrected ? safeFix(document, use, written, `changed @${key} to @${corrected}`) : undefined,
  };
}
