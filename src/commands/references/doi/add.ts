import { nameIn, readSections } from '../../../project/project.js';
import { commit } from '../../../project/transaction.js';
import { bibliographyPaths } from '../../../references/bibliography.js';
import { citedDois, planAdditions, type Addition } from '../../../references/doi-add.js';
import type { Input } from '../../input.js';
import type { Io } from '../../io.js';
import { openBibliographies, withProgressBar } from './input.js';

export async function run(input: Input<'doi'>, io: Io): Promise<void> {
  const { project, paths } = openBibliographies(input, [], io);
  const [target] = paths;
  const listed = bibliographyPaths(project);
  const wanted =
    input.input.length > 0 ? input.input.map((doi) => ({ doi })) : citedDois(readSections(project));
  // A file outside the project's bibliography is a collection of its own, which may repeat its works.
  const others = listed.includes(target) ? listed : [];
  const { additions, changes, errors } = await withProgressBar(io, 'Fetching', (onProgress) =>
    planAdditions(wanted, target, others, onProgress),
  );
  if (!input.dryRun) await commit(project.root, 'doi add', changes);

  const added = additions.map((addition) => ({ ...addition, file: io.path(addition.file) }));
  const nothing =
    wanted.length > 0
      ? 'Every cited DOI is in the bibliography.'
      : 'Nothing to add: give a DOI, or cite one in the text as [@doi:10.1000/xyz123].';
  io.done({ added, errors }, () =>
    added.length + errors.length > 0 ? added.map((one) => describe(one, input)) : nothing,
  );
  io.warn(...errors);
  if (errors.length > 0) io.fail();
  if (added.length > 0 && project.configFile && !listed.includes(target))
    io.note(`To cite from it, list ${nameIn(project.root, target)} under \`bibliography:\` in rev.yaml.`);
}

function describe({ doi, key, file }: Addition, { dryRun }: Input<'doi'>): string {
  return `${dryRun ? 'Would add' : 'Added'} ${doi} to ${file} as @${key}`;
}
