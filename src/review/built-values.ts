// What inline code and references came to in the last build, so that they can be quoted without running anything.
import { groupBy } from '../base/lists.js';
import { slice } from '../base/ranges.js';
import { oneLine } from '../base/text.js';
import { resolvedView } from '../critic/resolve.js';
import { mapToSource } from '../document/align/source-map.js';
import { leafAt, lineAt } from '../document/projection.js';
import { project as projectText } from '../document/projector.js';
import { sectionLayout } from '../document/section-layout.js';
import { readable } from '../document/text.js';
import { holdsCode } from '../markdown/computed.js';
import type { Project } from '../project/project.js';
import { listSnapshots, loadSnapshot } from '../project/snapshots.js';

/** By how each is written. One that showed different things in different places is left out. */
export function builtValues(project: Project): Map<string, string> {
  const [latest] = project.sections.some(holdsCode) ? listSnapshots(project.root) : [];
  const snapshot = latest && loadSnapshot(project.root, latest.id).snapshot;
  if (!snapshot) return new Map();
  const { sources, changes, sent } = snapshot;
  const draft = projectText(
    sources.map(({ text }) => resolvedView(text, changes).text),
    sectionLayout(project, sources),
  );
  const found = mapToSource({ sent }, draft).pairs.all.flatMap(({ from, to, exact }) => {
    const line = !exact && to.end === to.start + 1 ? lineAt(draft, to.start) : undefined;
    const leaf = line && leafAt(line, to.start)?.[0];
    if (!line || leaf?.kind !== 'atom') return [];
    return {
      written: oneLine(slice(draft.scans[line.file]?.text ?? '', leaf)),
      shown: readable(slice(sent.text, from)),
    };
  });
  const byWriting = [...groupBy(found, ({ written }) => written)];
  return new Map(
    byWriting.flatMap(([written, [first, ...others]]): [string, string][] =>
      first && others.every(({ shown }) => shown === first.shown) ? [[written, first.shown]] : [],
    ),
  );
}
