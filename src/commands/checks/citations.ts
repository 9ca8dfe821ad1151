import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { bibliographyFiles, checkCitations } from '../../checks/citations.js';
import { DEFAULT_BIBLIOGRAPHY } from '../../project/project.js';
import { failOnErrors, findingData, manuscriptOf } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { locate } from '../shared/paths.js';

/** A shared library holds hundreds of entries that one paper never cites. */
const MOST_UNUSED = 10;
const BIBLIOGRAPHY = /\.(?:bib|bibtex|biblatex|json|ya?ml)$/i;

export function run(input: Input<'citations'>, io: Io): void {
  const named = [...(input.bib ?? []), ...input.files.filter((name) => BIBLIOGRAPHY.test(name))];
  const manuscript = manuscriptOf(
    io,
    input.files.filter((name) => !BIBLIOGRAPHY.test(name)),
  );
  const { project } = manuscript;
  const paths =
    named.length > 0
      ? named.map((name) => resolve(locate(name, project.root) ?? name))
      : bibliographyFiles(project);
  const absent =
    paths.length === 0
      ? resolve(project.root, DEFAULT_BIBLIOGRAPHY)
      : paths.find((path) => !existsSync(path));
  if (absent !== undefined) {
    throw new RevError('missing-file', 'the bibliography does not exist', {
      file: absent,
      remedy: 'Name it under "bibliography" in rev.yaml, or with --bib.',
    });
  }
  const { checked, uses, keys, entries, missing, unused, findings } = checkCitations(manuscript, paths);
  const counts = {
    citations: uses.length,
    keys: keys.length,
    entries: entries.length,
    valid: checked ? keys.length - missing.length : 0,
  };
  const data = { ...counts, missing, unused, findings: findings.map((found) => findingData(io, found)) };
  io.report(data, () => [
    ...io.table(
      [
        ['Citations', counts.citations],
        ['Distinct keys', counts.keys],
        ['Bibliography entries', counts.entries],
        ['Valid', counts.valid],
        ['Missing', missing.length],
        ['Unused', unused.length],
      ],
      [1],
    ),
    ...findings.map(io.describe),
    ...(unused.length > 0 && unused.length <= MOST_UNUSED ? [`Never cited: ${unused.join(', ')}`] : []),
  ]);
  if (unused.length > MOST_UNUSED && !io.json) io.note('`rev citations --json` lists the unused entries.');
  failOnErrors(io, findings);
}
