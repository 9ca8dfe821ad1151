import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { findSections, sectionsYaml } from '../../import/sections-file.js';
import { chaptersWith, withIncludes } from '../../project/manuscript/expand.js';
import { findManuscript, type FoundManuscript } from '../../project/manuscript/find.js';
import { firstConfig } from '../../project/manuscript/first-config.js';
import { CONFIG_FILE, openProject, type Project } from '../../project/project.js';
import { looseMarkdownFiles } from '../../project/sections.js';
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
  const isListed = project.root === folder && project.sections.length > 0;
  const found = isListed ? { files: project.sections, leftOut: [] } : chooseFiles(project, folder);
  if (found.files.length === 0) {
    throw new RevError('no-sections', 'there are no Markdown files here', {
      file: folder,
      remedy: 'Start a project with `rev new` or `rev import`.',
    });
  }
  const loose = isListed ? [] : findSections(folder, []).filter(({ name }) => found.files.includes(name));
  const isLoose =
    loose.length === found.files.length && chaptersWith(folder, found.files[0] ?? '').length === 0;
  const files = isLoose ? loose.map(({ name }) => name) : found.files;
  const sections = isLoose ? loose : findSections(folder, withIncludes(folder, files));
  const config = project.configFile ? undefined : join(folder, CONFIG_FILE);
  refuseSections(
    sections.map(({ name }) => join(folder, name)),
    path,
  );
  await commit(project.root, 'init', [
    replacement(path, sectionsYaml(sections)),
    ...(config && config !== path ? [replacement(config, firstConfig(folder, files))] : []),
  ]);
  io.done({ path, sections, config, leftOut: found.leftOut }, () => [
    `Wrote ${config ? `${io.path(config)} and ` : ''}${io.path(path)} with ${count(sections.length, 'section')}`,
    ...io.table(sections.map(({ name, header }) => [`  ${name}`, header])),
    ...(found.leftOut.length > 0
      ? [
          `Left out: ${found.leftOut.join(', ')}. To choose otherwise, edit \`sections\` in ${CONFIG_FILE} and run \`rev init --force\`.`,
        ]
      : []),
    ...(config ? ['Next: `rev build docx`, or `rev sync` with a reviewed file.'] : []),
  ]);
}

/** A project whose rev.yaml lists nothing already builds its loose Markdown files, so those stay its sections. */
function chooseFiles({ configFile }: Project, folder: string): FoundManuscript {
  const loose = looseMarkdownFiles(folder);
  return configFile && loose.length > 0 ? { files: loose, leftOut: [] } : findManuscript(folder);
}
