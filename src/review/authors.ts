// Choosing changes by who made them.
import { RevError } from '../base/diagnostics.js';
import type { Ledger } from './ledger.js';
import { nameKey, type NumberedChange } from './marked.js';

/** Empty for a change that was typed by hand. */
export function authorsOf(change: NumberedChange, ledger: Ledger): string[] {
  return [...new Set(ledger.authorsOf(change.file.text, change).map(({ author }) => author))];
}

/** The changes by the one author whose name is `name`, or else holds it. */
export function changesBy(
  name: string,
  changes: readonly NumberedChange[],
  ledger: Ledger,
): NumberedChange[] {
  const authors = changes.map((change) => authorsOf(change, ledger));
  const known = [...new Map(authors.flat().map((author) => [nameKey(author), author])).values()];
  const exact = known.filter((author) => nameKey(author) === nameKey(name));
  const matching =
    exact.length > 0 ? exact : known.filter((author) => nameKey(author).includes(nameKey(name)));
  if (changes.length > 0 && (matching.length !== 1 || name.trim() === '')) {
    const problem =
      matching.length > 0
        ? `"${name}" could be ${matching.join(' or ')}`
        : `no pending change is by "${name}"`;
    throw new RevError('unknown-author', problem, {
      remedy:
        known.length > 0
          ? `The pending changes are by ${known.join(', ')}.`
          : 'Only changes that came from a Word file have an author. Choose these by number.',
    });
  }
  return changes.filter((_, n) => authors[n]?.some((author) => nameKey(author) === nameKey(matching[0])));
}
