// From a citation in the text as sent to the author's Markdown for it.
import { contains, slice, type Range } from '../../base/ranges.js';
import { mapToSource } from '../../document/align/source-map.js';
import { leafAt, lineAt } from '../../document/projection.js';
import { project } from '../../document/projector.js';
import type { SentText } from '../../project/snapshots.js';

export interface SourceCitation {
  readonly markdown: string;
  /** The style made a footnote of it. */
  readonly isNote: boolean;
}

export function sourceCitations(
  sent: SentText,
  draft: readonly string[],
): (range: Range) => SourceCitation | undefined {
  const projection = project(draft);
  const { pairs } = mapToSource({ sent }, projection);
  const markdownAt = (range: Range): string | undefined =>
    pairs.cover(range, true).mapped.flatMap(({ start, end }) => {
      const line = end === start + 1 ? lineAt(projection, start) : undefined;
      const leaf = line && leafAt(line, start)?.[0];
      const isCitation = leaf?.kind === 'atom' && leaf.inline.kind === 'citation';
      return line && isCitation ? slice(projection.scans[line.file]?.text ?? '', leaf) : [];
    })[0];
  return (range) => {
    const own = markdownAt(range);
    if (own !== undefined) return { markdown: own, isNote: false };
    const mark = sent.layout?.notes.find((note) => contains(note, range))?.mark;
    const markdown = mark === undefined ? undefined : markdownAt({ start: mark, end: mark + 1 });
    return markdown === undefined ? undefined : { markdown, isNote: true };
  };
}
