import { count } from '../../base/words.js';
import { crossReferences, displayName, type Anchor } from '../../checks/manuscript.js';
import { planMigration } from '../../checks/migrate.js';
import { LABEL_KINDS } from '../../markdown/label-syntax.js';
import { manuscriptOf } from '../shared/findings.js';
import { referenceTo } from '../../markdown/labels.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

const MOST_SHOWN = 5;

export function run(input: Input<'refs'>, io: Io): void {
  const manuscript = manuscriptOf(io, input.file, input.dir);
  const anchors = LABEL_KINDS.flatMap((kind) => manuscript.labels.filter((label) => label.kind === kind));
  const labels = anchors.map(labelData);
  const listing =
    anchors.length === 0
      ? ['No labels found. Label a figure like this: ![Caption](map.png){#fig:map}']
      : anchors.map((label) => `${displayName(label)}: ${referenceTo(label)} (${label.file})`);
  if (input.file === undefined) return io.report({ labels }, () => listing);

  const document = manuscript.documents[0]!;
  const file = io.path(document.file.path);
  const dynamic = crossReferences([document]).map(({ key, start }) => ({
    ...document.place(start),
    file,
    text: `@${key}`,
  }));
  const hardcoded = planMigration(manuscript, document).map(({ place, text }) => ({ ...place, file, text }));
  const group = (kind: string, uses: typeof dynamic): string[] => [
    io.style.bold(`${count(uses.length, `${kind} reference`)} in ${file}`),
    ...uses.slice(0, MOST_SHOWN).map(({ line, column, text }) => `  ${file}:${line}:${column}: ${text}`),
    ...(uses.length > MOST_SHOWN ? [`  and ${uses.length - MOST_SHOWN} more`] : []),
  ];
  io.report({ labels, dynamic, hardcoded }, () => [
    ...listing,
    '',
    ...group('dynamic', dynamic),
    ...group('hard-coded', hardcoded),
  ]);
}

export function labelData({ kind, id, number, caption, path, file, document, offset }: Anchor): object {
  return { kind, id, number, caption, path, ...document.place(offset), file };
}
