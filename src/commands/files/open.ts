import { statSync } from 'node:fs';
import { basename, extname, parse, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { isSameName } from '../../base/text.js';
import { outputPath } from '../../build/destination.js';
import { FORMATS } from '../../project/config.js';
import { isFile } from '../../project/files.js';
import { listOutputs } from '../../project/outputs.js';
import { openProject } from '../../project/project.js';
import { openInApplication } from '../../tools/open.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot, locate } from '../shared/paths.js';

export async function run({ file }: Input<'open'>, io: Io): Promise<void> {
  const root = currentRoot();
  const path = resolve(file === undefined ? root : (locate(file, root) ?? builtFile(root, file)));
  await openInApplication(path);
  io.done({ opened: path }, () => `Opened ${io.path(path)}`);
}

/** An output by its name alone. `paper.pdf` and `pdf` are the built PDF, whatever that is called. */
function builtFile(root: string, file: string): string {
  const outputs = listOutputs(root)
    .map(({ path }) => path)
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  const named = outputs.find((path) => isSameName(basename(path), file));
  if (named) return named;
  const format = FORMATS.find((name) => isSameName(file, name) || isSameName(file, `paper.${name}`));
  if (!format) {
    const built = outputs.filter((path) => extname(path) === extname(file)).map((path) => basename(path));
    const remedy = built.length > 0 ? `rev has built ${built.join(', ')}.` : 'Check the name and the folder.';
    throw new RevError('missing-file', 'the file does not exist', { file, remedy });
  }
  const project = openProject(root);
  const usual = outputPath({ project, config: project.config, options: {}, format });
  // One that was built with -o has a name of its own.
  const found = [usual, ...outputs.filter((path) => parse(path).ext === `.${format}`)].find(isFile);
  if (found) return found;
  throw new RevError('missing-file', 'the file does not exist', {
    file,
    remedy: `\`rev preview ${format}\` builds it and opens it.`,
  });
}
