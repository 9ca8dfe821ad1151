import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { findSections, sectionsYaml } from '../../import/sections-file.js';
import { openProject } from '../../project/project.js';
import { commit, replacement } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { listedSections, refuseSections } from '../shared/outputs.js';

export async function run(input: Input<'init'>, io: Io): Promise<void> {
  const [folder, path] = [resolve(input.dir), resolve(input.dir, input.output)];
  if (existsSync(path) && !input.force)
    throw new RevError('exists', 'the file already exists', {
      file: path,
      remedy: 'Add --force to replace it.',
    });
  // The file that is being replaced may be the broken one, so it is not read.
  const project = openProject(folder, { sectionsFile: false });
  io.warn(...project.warnings);
  refuseSections(listedSections(project), path);
  const listed = project.root === folder && project.written.sections?.length ? project.sections : [];
  const sections = findSections(folder, listed);
  if (sections.length === 0) {
    throw new RevError('no-sections', 'there are no Markdown files here', {
      file: folder,
      remedy: 'Start a project with `rev new` or `rev import`.',
    });
  }
  await commit(project.root, 'init', [replacement(path, sectionsYaml(sections))]);
  io.done({ path, sections }, () => [
    `Wrote ${io.path(path)} with ${count(sections.length, 'section')}`,
    ...io.table(sections.map(({ name, header }) => [`  ${name}`, header])),
  ]);
}
