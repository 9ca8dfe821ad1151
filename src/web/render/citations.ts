// Citations as author and year. A numbered style would tell the reader less, and would need pandoc on every change.
import { applySplices, slice } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import type { InlineOf } from '../../markdown/types.js';
import { familyNames, withoutMarkup, yearOf, type CslItem } from '../../references/csl-item.js';

export type Works = ReadonlyMap<string, CslItem>;

/** A key that the bibliography lacks stays as it is written. */
export function wordWorks(
  text: string,
  citation: InlineOf<'citation'>,
  works: Works,
): { text: string; title?: string } {
  const cited = citation.keys.flatMap((key) => {
    const work = works.get(key.key);
    return work ? { ...key, work } : [];
  });
  if (cited.length === 0) return { text: oneLine(slice(text, citation)) };
  const splices = cited.map(({ start, end, work }) => {
    const year = String(yearOf(work) ?? 'n.d.');
    const isYearOnly = citation.bracketed && text[start - 1] === '-';
    const isInSentence = !citation.bracketed && start === citation.start;
    return {
      start: start - citation.start - (isYearOnly ? 1 : 0),
      end: end - citation.start,
      text: isYearOnly ? year : `${namesOf(work)} ${isInSentence ? `(${year})` : year}`,
    };
  });
  const worded = oneLine(applySplices(slice(text, citation), splices));
  const titles = cited.map(({ key, work }) => `@${key}: ${withoutMarkup(String(work.title ?? ''))}`);
  return { text: citation.bracketed ? `(${worded.slice(1, -1)})` : worded, title: titles.join('\n') };
}

function namesOf(work: CslItem): string {
  const names = familyNames(work);
  return names.length > 2 ? `${names[0]} et al.` : names.join(' and ') || work.id;
}
