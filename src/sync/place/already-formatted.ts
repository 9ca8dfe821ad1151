// Formatting whose words cannot be placed, since the author reworded their neighbours, may still be made already.
import { slice } from '../../base/ranges.js';
import { styleOf } from '../../document/leaves.js';
import { lineAt, placedLeaves } from '../../document/projection.js';
import { fold, hasWords, wholeWords } from '../../document/text.js';
import type { Edit } from '../review.js';
import { nearestPlace, type Mapping } from './mapping.js';

/** How many characters from their old place the words are sought. */
const NEAR = 80;

export function isAlreadyFormatted(mapping: Mapping, edit: Edit): boolean {
  const { review, today } = mapping;
  const { format } = edit;
  const words = fold(slice(review.sent.text, edit)).trim();
  const place = nearestPlace(mapping, edit.start);
  const line = lineAt(today, place);
  if (!format || format.link !== undefined || !line || !hasWords(words)) return false;
  const text = fold(slice(today.text, line));
  for (let index = text.indexOf(words); index >= 0; index = text.indexOf(words, index + 1)) {
    const [start, end] = [line.start + index, line.start + index + words.length];
    const whole = wholeWords(today.text, { start, end });
    if (Math.abs(start - place) > NEAR || whole.start < start || whole.end > end) continue;
    const styles = [...placedLeaves(line)]
      .filter(([leaf, at]) => at < end && start < at + leaf.text.length && hasWords(leaf.text))
      .map(([leaf]) => styleOf(leaf.wrappers));
    if (styles.every((style) => (style & format.add) === format.add && !(style & format.remove))) return true;
  }
  return false;
}
