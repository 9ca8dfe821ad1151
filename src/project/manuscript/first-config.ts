// The rev.yaml that `rev init` writes for a manuscript that already exists.
import { existsSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { holdsCode } from '../../markdown/computed.js';
import { DEFAULT_BIBLIOGRAPHY } from '../project.js';
import { titleOfName } from '../section-names.js';
import { yamlScalar } from '../yaml.js';
import { chaptersWith } from './expand.js';
import { settingsOfManuscript } from './settings.js';

/** It repeats nothing that the manuscript says itself, since the two would drift apart. */
export function firstConfig(root: string, files: readonly string[]): string {
  const own = settingsOfManuscript(root, files);
  const [main = ''] = files;
  const isPlain = !files.some(holdsCode);
  const isPlainBook = isPlain && chaptersWith(root, main).length > 0;
  const bibliography = [posix.dirname(main), '.']
    .map((folder) => posix.join(folder, DEFAULT_BIBLIOGRAPHY))
    .find((name) => existsSync(join(root, name)));
  return [
    ...(own.title ? [] : [`title: ${yamlScalar(titleOfName(basename(root)))}`]),
    'sections:',
    ...files.map((name) => `  - ${yamlScalar(name)}`),
    ...(isPlain && !own.bibliography && bibliography ? [`bibliography: ${yamlScalar(bibliography)}`] : []),
    ...(isPlainBook ? ['render: quarto'] : []),
    '',
  ].join('\n');
}
