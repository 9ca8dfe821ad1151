import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { anonymizeFile, anonymizeProject, type AnonymousCopy } from '../../checks/anonymize/copy.js';
import type { CheckedFiles } from '../../checks/manuscript.js';
import { isFolder } from '../../project/files.js';
import { commit, replacement } from '../../project/transaction.js';
import { manuscriptOf } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(input: Input<'anonymize'>, io: Io): Promise<void> {
  const whole = isFolder(input.input);
  const manuscript = whole ? manuscriptOf(io, undefined, input.input) : manuscriptOf(io, input.input);
  const output = whole ? outputFolder(manuscript, input.output) : outputFile(manuscript, input.output);
  const names = (input.authors ?? '').split(/[,;]/).filter((name) => name.trim());
  const copy = await (whole ? anonymizeProject : anonymizeFile)(manuscript, names, output);
  refuseOriginals(manuscript, copy);
  if (!input.dryRun) {
    if (whole && !input.force && !(await mayWriteInto(output, io))) return io.print('Nothing was changed.');
    await commit(
      manuscript.project.root,
      'anonymize',
      [...copy.files].map(([path, bytes]) => replacement(path, bytes)),
    );
  }
  const { files, warnings, ...done } = copy;
  io.warn(...warnings);
  const data = {
    output: io.path(output),
    dryRun: input.dryRun ?? false,
    files: [...files.keys()].map(io.path),
    ...done,
    warnings,
  };
  io.done(data, () => [
    `${input.dryRun ? 'Would write' : 'Wrote'} ${io.path(output)}${whole ? ` (${count(files.size, 'file')})` : ''}`,
    `  Names and addresses replaced: ${copy.replaced}`,
    `  Sections removed: ${copy.sections.join(', ') || 'none'}`,
    `  Comments removed: ${copy.comments}`,
    `  Pending changes accepted: ${copy.changes}`,
  ]);
  io.note(
    'Read the copy before you submit it: places, data links and "our earlier work" can still identify you.',
  );
}

function outputFile({ documents }: CheckedFiles, named: string | undefined): string {
  const { path } = documents[0]!.file;
  const name = `${basename(path, extname(path))}-anonymous.md`;
  return named === undefined || isFolder(named) ? resolve(named ?? dirname(path), name) : resolve(named);
}

function outputFolder({ project }: CheckedFiles, named: string | undefined): string {
  const folder = resolve(named ?? `${project.root}-anonymous`);
  if (!existsSync(folder) || isFolder(folder)) return folder;
  throw new RevError('not-a-folder', "a project's copy is a folder, but this is a file", {
    file: folder,
    remedy: 'Name another folder with --output.',
  });
}

function refuseOriginals({ project, all }: CheckedFiles, copy: AnonymousCopy): void {
  const originals = [join(project.root, 'rev.yaml'), ...all.map(({ file }) => file.path)];
  const real = new Set(originals.filter((path) => existsSync(path)).map((path) => realpathSync(path)));
  const file = [...copy.files.keys()].find((path) => existsSync(path) && real.has(realpathSync(path)));
  if (file === undefined) return;
  throw new RevError('overwrites-original', 'the copy would replace this original', {
    file,
    remedy: 'Name another place with --output.',
  });
}

async function mayWriteInto(folder: string, io: Io): Promise<boolean> {
  if (!existsSync(folder) || readdirSync(folder).length === 0) return true;
  if (io.interactive)
    return io.confirm(`${io.path(folder)} is not empty. Write the copy over what it holds?`);
  throw new RevError('folder-not-empty', 'the folder is not empty', {
    file: folder,
    remedy: 'Name another with --output, or pass --force to write over its files.',
  });
}
