// The two zips of a project: a backup holds everything, an export what someone else needs to build it.
import { basename, dirname, join, resolve } from 'node:path';
import { warning, type Diagnostic } from '../base/diagnostics.js';
import { isInside, vacantPath, writeGenerated } from '../project/files.js';
import { pendingFolder } from '../project/undo-log.js';
import { listOutputs, recordOutput, writeOutput } from '../project/outputs.js';
import { nameIn, type Project } from '../project/project.js';
import { statePath } from '../project/state.js';
import { sourceFiles } from './sources.js';
import { filesBelow, zipFiles, type Listing } from './zip.js';

export interface Bundle {
  readonly path: string;
  /** Names in the zip. */
  readonly files: readonly string[];
  readonly bytes: number;
  readonly warnings: readonly Diagnostic[];
}

/** The rest of `.rev/` holds earlier drafts and deleted text, which nobody means to hand out. */
const SHARED_STATE = ['profiles', 'ledger.json'];

/** Never replaces a file. It does not read rev.yaml, so a project with a broken one can still be saved. */
export async function backUp(root: string, wanted: string): Promise<Bundle> {
  const generated = new Set(listOutputs(root).flatMap(({ path, unchanged }) => (unchanged ? path : [])));
  const transient = [statePath(root, 'lock'), pendingFolder(root)];
  const isRebuilt = (path: string): boolean =>
    generated.has(path) && (isZip(path) || path === join(root, 'paper.md'));
  const found = filesBelow(root, (path) => !transient.includes(path) && !isRebuilt(path));
  const { files, warnings } = withoutTopZips(root, found);
  const [path, content] = [vacantPath(wanted), await zipFiles(root, files)];
  writeGenerated(path, content);
  if (isInside(root, path)) recordOutput(root, path, content);
  return { path, files: files.map((file) => nameIn(root, file)), bytes: content.length, warnings };
}

/** Built and reviewed documents stay out, except those in `built`. */
export async function exportProject(
  project: Project,
  path: string,
  built: readonly string[],
): Promise<Bundle> {
  const { root, config } = project;
  const sources = sourceFiles(project);
  const generated = new Set(listOutputs(root).map((output) => output.path));
  const documentFolders = ['.', 'archive', 'output', config.outputDir ?? '.'].map((name) =>
    resolve(root, name),
  );
  const isWanted = (file: string): boolean => {
    if (file === path) return false;
    if (sources.has(file) || built.includes(file)) return true;
    if (dirname(file) === statePath(root)) return SHARED_STATE.includes(basename(file));
    if (/\.(?:pdf|docx)$/i.test(file))
      return !generated.has(file) && !documentFolders.includes(dirname(file));
    return !(isZip(file) && generated.has(file));
  };
  const { files, warnings } = withoutTopZips(root, filesBelow(root, isWanted));
  const outside = [...sources, ...built].filter((file) => !isInside(root, file));
  const content = await zipFiles(root, files);
  warnings.push(
    ...outside.map((file) =>
      warning('left-out', 'this lies outside the project, so it is left out', {
        file,
        remedy: 'Send it along.',
      }),
    ),
    ...writeOutput(root, path, content),
  );
  return { path, files: files.map((file) => nameIn(root, file)), bytes: content.length, warnings };
}

/** A zip beside rev.yaml is most likely an earlier copy of the project. One in a folder is data. */
function withoutTopZips(root: string, found: Listing): Listing {
  const zips = found.files.filter((file) => isZip(file) && dirname(file) === root);
  const remedy = 'Move it into a folder to have it included.';
  return {
    files: found.files.filter((file) => !zips.includes(file)),
    warnings: [
      ...found.warnings,
      ...zips.map((file) => warning('left-out', 'this zip is left out', { file, remedy })),
    ],
  };
}

function isZip(path: string): boolean {
  return /\.zip$/i.test(path);
}
