// The copy's rev.yaml. It is written anew, since the comments of the original may name anyone.
import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dump } from 'js-yaml';
import { isFile } from '../../project/files.js';
import { chooseJournal } from '../../project/journals/journals.js';
import type { Project } from '../../project/project.js';
import { isMap } from '../../project/yaml.js';
import { bibliographyFiles } from '../citations.js';
import type { Assets } from './assets.js';
import { mapTexts, type Identity } from './identity.js';

/** These hold prose or output names, never the path of an input. */
const NOT_PATHS = new Set([
  'title',
  'abstract',
  'keywords',
  'version',
  'date',
  'journal',
  'outputDir',
  'macros',
  'tables',
]);

/** Adds the files that the settings name to `assets`. */
export function anonymousSettings(
  project: Project,
  identity: Identity,
  assets: Assets,
): Record<string, unknown> {
  const { root, written } = project;
  const settings: Record<string, unknown> = { ...written, sections: project.sections };
  const { journal, layer } = chooseJournal(project);
  // A custom profile lives under .rev, which the copy does not get, so its formatting moves into rev.yaml.
  if (journal && journal.source !== 'built-in') {
    delete settings['journal'];
    for (const [key, value] of Object.entries(layer))
      settings[key] = isMap(value) ? { ...value, ...(settings[key] as object) } : (settings[key] ?? value);
  }
  delete settings['outputDir'];
  for (const key of project.fromManuscript)
    if (NOT_PATHS.has(key) || key === 'subtitle') delete settings[key];
  if (written.output)
    settings['output'] = Object.fromEntries(
      Object.entries(written.output).filter(([, value]) => isMap(value)),
    );
  bibliographyFiles(project)
    .filter(isFile)
    .forEach((path) => assets.add(path));

  const takePath = (text: string): string => {
    const [, flag = '', name = ''] = /^(--[\w-]+=)?(.*)$/s.exec(text)!;
    const path = [name, `${name}.csl`].map((file) => resolve(root, file)).find((file) => existsSync(file));
    const holdsProject =
      path !== undefined && statSync(path).isDirectory() && !path.startsWith(join(root, '/'));
    return path === undefined || holdsProject ? text : flag + assets.add(path);
  };
  const entries = Object.entries(settings).map(([key, value]) => [
    key,
    NOT_PATHS.has(key) ? value : mapTexts(value, takePath),
  ]);
  return identity.hideInSettings(Object.fromEntries(entries) as Record<string, unknown>);
}

export function formatYaml(settings: Readonly<Record<string, unknown>>): string {
  return dump(settings, { lineWidth: -1 });
}
