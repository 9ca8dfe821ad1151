// A stand-in for the project's folder, in which the author's tool runs on other text than the disk holds.
//
// Small files are copied, so that nothing which the tool overwrites or removes is the author's. Large files and
// caches are linked. So are the neighbours of the folders above, for the sake of paths such as `../data/catch.csv`.
import * as fs from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { attempt, entriesOf } from '../../base/disk.js';
import { isFolder, isInside, onFile, stagingPath } from '../../project/files.js';

/** All paths are absolute, and those of the real project. */
export interface MirrorPlan {
  /** The outermost folder whose files are copied. */
  readonly top: string;
  /** What these files hold in the mirror. */
  readonly texts: ReadonlyMap<string, string>;
  /** Earlier outputs, which the tool would overwrite or clean. */
  readonly leftOut: readonly string[];
  /** Names of folders that are copied whatever their size, since the tool would fail on a link. */
  readonly copied: readonly string[];
}

const FOLDERS_ABOVE = 4;
const LARGEST_COPY = 4 << 20;
/** Past either, the rest is linked. */
const BUDGET = { bytes: 128 << 20, files: 4000 };
/** As knitr and Jupyter name theirs, and most who choose a `cache.path`. */
export const CACHE_FOLDER = /cache$/i;
/** Large, and no tool writes a document there. */
const LINKED_FOLDER = /^\.|^(?:renv|packrat|venv|node_modules)$/i;
const DOCUMENT = /\.(?:docx|pptx|pdf|html|tex)$/i;
/** Quarto's scratch folder holds absolute paths. */
const NEVER_MIRRORED = /^\.(?:rev|quarto)$/;

export class Mirror {
  readonly #base: string;
  readonly #above: { folder: string; inner: string }[] = [];
  /** The state of each file as it was put into the mirror, by its real path. */
  readonly #placed = new Map<string, string>();
  readonly #left = { ...BUDGET };
  #linksCache = false;

  /** `home` is an empty folder. Quarto fails if the way to it leads through a link, as /tmp does on macOS. */
  constructor(
    readonly home: string,
    readonly plan: MirrorPlan,
  ) {
    this.home = fs.realpathSync.native(home);
    let base = plan.top;
    for (let level = 0; level < FOLDERS_ABOVE && dirname(base) !== base; level++) {
      const inner = base;
      base = dirname(base);
      this.#above.push({ folder: base, inner });
    }
    this.#base = base;
  }

  pathOf(real: string): string {
    return join(this.home, relative(this.#base, real));
  }

  /** True when the tool may have updated a cache in the project itself. */
  get linksCache(): boolean {
    return this.#linksCache;
  }

  isLeftOut(real: string): boolean {
    return this.plan.leftOut.some((own) => own === real || isInside(own, real));
  }

  /** A tool's message with the paths that the author knows. */
  withRealPaths(message: string): string {
    const [mirrored, real] = [this.pathOf(this.plan.top), this.plan.top];
    return message.replaceAll(mirrored, real).replaceAll(mirrored.replaceAll(sep, '/'), real);
  }

  fill(): void {
    fs.mkdirSync(this.pathOf(this.plan.top), { recursive: true });
    for (const { folder, inner } of this.#above) {
      for (const { name } of entriesOf(folder).slice(0, BUDGET.files))
        if (name !== basename(inner)) link(join(folder, name), this.pathOf(join(folder, name)), false);
    }
    // Level by level, so that the budget goes to the files nearest the manuscript.
    const folders = [this.plan.top];
    for (const folder of folders) {
      for (const entry of entriesOf(folder))
        if (this.#place(folder, entry)) folders.push(join(folder, entry.name));
    }
    for (const [path, text] of this.plan.texts) {
      fs.mkdirSync(dirname(this.pathOf(path)), { recursive: true });
      fs.rmSync(this.pathOf(path), { force: true });
      fs.writeFileSync(this.pathOf(path), text, { flag: 'wx' });
      this.#placed.set(path, stateOf(this.pathOf(path)));
    }
  }

  /** The real paths of the files that the tool made or changed. */
  written(): string[] {
    const folders = [this.plan.top];
    const files: string[] = [];
    for (const folder of folders) {
      for (const entry of entriesOf(this.pathOf(folder))) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && !NEVER_MIRRORED.test(entry.name)) folders.push(path);
        else if (entry.isFile() && this.#placed.get(path) !== stateOf(this.pathOf(path))) files.push(path);
      }
    }
    return files;
  }

  /** Brings one of those into the project, all at once. */
  copyBack(path: string): void {
    onFile(path, () => {
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.rmSync(stagingPath(path), { force: true });
      fs.copyFileSync(this.pathOf(path), stagingPath(path), fs.constants.COPYFILE_EXCL);
      fs.renameSync(stagingPath(path), path);
    });
  }

  /** Returns true for a folder whose entries are still to be placed. */
  #place(folder: string, entry: fs.Dirent): boolean {
    const path = join(folder, entry.name);
    const { texts, leftOut, top } = this.plan;
    // An output folder that the author named, such as `output`, may hold their data beside the documents.
    const isSharedOutput = leftOut.includes(path) && !entry.name.startsWith('_') && isFolder(path);
    const leadsToOurs = isSharedOutput || [...texts.keys(), ...leftOut].some((own) => isInside(path, own));
    const isLeftOut = leftOut.includes(path) ? !leadsToOurs : this.isLeftOut(path) && DOCUMENT.test(path);
    if (texts.has(path) || isLeftOut || NEVER_MIRRORED.test(entry.name)) return false;
    const mustCopy = relative(top, path)
      .split(sep)
      .some((name) => this.plan.copied.includes(name));
    const isCache = entry.isDirectory() && CACHE_FOLDER.test(entry.name);
    this.#linksCache ||= isCache;
    const fits = this.#left.files-- > 0 && this.#left.bytes > 0;
    if (
      leadsToOurs ||
      (entry.isDirectory() && (mustCopy || (fits && !isCache && !LINKED_FOLDER.test(entry.name))))
    ) {
      fs.mkdirSync(this.pathOf(path));
      return true;
    }
    const size = entry.isFile() ? fs.statSync(path).size : undefined;
    const isCopied =
      size !== undefined && (mustCopy || /\.docx$/i.test(path) || (fits && size <= LARGEST_COPY));
    if (isCopied && copy(path, this.pathOf(path))) this.#left.bytes -= size;
    else link(path, this.pathOf(path), true);
    if (fs.existsSync(this.pathOf(path))) this.#placed.set(path, stateOf(this.pathOf(path)));
    return false;
  }
}

function stateOf(path: string): string {
  const { size, mtimeMs } = fs.statSync(path);
  return `${size} ${mtimeMs}`;
}

/**
 * With its time, by which `make` and caches judge it.
 * What we cannot read, the tool cannot either, and it says so if it matters.
 */
function copy(from: string, to: string): boolean {
  return attempt(() => {
    const { atime, mtime } = fs.statSync(from);
    fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
    fs.utimesSync(to, atime, mtime);
  });
}

/** Windows lets anyone link a folder, but a file only by a hard link on the same disk. */
function link(from: string, to: string, mayCopy: boolean): void {
  const linked =
    attempt(() => fs.symlinkSync(from, to, isFolder(from) ? 'junction' : 'file')) ||
    attempt(() => fs.linkSync(from, to));
  if (!linked && mayCopy) copy(from, to);
}
