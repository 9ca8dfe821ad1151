// Citations and cross-references in words. Works go by author and year: a numbered style would tell the reader less, and would need pandoc on every change.
import { applySplices, slice } from '../../base/ranges.js';
import { oneLine } from '../../base/text.js';
import { leavesOf } from '../../document/leaves.js';
import { referenceId } from '../../markdown/label-syntax.js';
import { labelOfRef } from '../../markdown/labels.js';
import { wordReferences, type Wording } from '../../markdown/references.js';
import { findInlines, scan } from '../../markdown/scan.js';
import type { InlineOf } from '../../markdown/types.js';
import { familyNames, withoutMarkup, yearOf, type CslItem } from '../../references/csl-item.js';

export type WorksByKey = ReadonlyMap<string, CslItem>;

/** What a citation shows, and in `title` what it points to. Cross-references are worded as a build words them. */
export function wordCitation(
  markdown: string,
  wording: Wording & { works: WorksByKey },
): { text: string; title?: string } {
  const written = scan(markdown);
  const titles = findInlines(written, 'citation').flatMap(({ keys }) =>
    keys.flatMap(({ key }) => {
      const work = wording.works.get(key);
      return work
        ? `@${key}: ${withoutMarkup(String(work.title ?? ''))}`
        : (wording.labels.get(referenceId(key))?.caption ?? []);
    }),
  );
  const references = wordReferences(written, wording);
  const { text, blocks } = references.length > 0 ? scan(applySplices(markdown, references)) : written;
  const shown = leavesOf(
    text,
    blocks.flatMap((block) => block.inlines),
  ).map(({ inline, text: own }) =>
    inline.kind === 'citation' ? wordWorks(text, inline, wording.works) : own,
  );
  return { text: shown.join(''), title: titles.join('\n') || undefined };
}

/** LaTeX's `\ref{a}` and its kin as a citation, if the label exists. */
export function refAsCitation(
  text: string,
  { name, groups: [group] }: InlineOf<'tex'>,
  { labels }: Wording,
): string | undefined {
  const label =
    group && /^(?:eq|auto|[cCv])?ref$/.test(name) && labelOfRef([...labels.values()], slice(text, group));
  if (!label) return undefined;
  return { ref: `[-@{${label.id}}]`, eqref: `([-@{${label.id}}])` }[name] ?? `[@{${label.id}}]`;
}

/** A key that the bibliography lacks stays as it is written. */
function wordWorks(text: string, citation: InlineOf<'citation'>, works: WorksByKey): string {
  const cited = citation.keys.flatMap((key) => {
    const work = works.get(key.key);
    return work ? { ...key, work } : [];
  });
  if (cited.length === 0) return oneLine(slice(text, citation));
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
  return citation.bracketed ? `(${worded.slice(1, -1)})` : worded;
}

function namesOf(work: CslItem): string {
  const names = familyNames(work);
  return names.length > 2 ? `${names[0]} et al.` : names.join(' and ') || work.id;
}
