// A folder of the real disk for the WASI shim, whose own folders live in memory. Entries load when pandoc asks for them.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Directory, File, type Inode } from '@bjorn3/browser_wasi_shim';

export class DiskEntries extends Map<string, Inode> {
  readonly #loaded = new Set<string>();

  /** `locate` gives the real paths of an entry, best first. Folders of one name are seen as one. */
  constructor(private readonly locate: (name: string) => string[]) {
    super();
  }

  override get(name: string): Inode | undefined {
    if (this.has(name)) return super.get(name);
    const paths = this.locate(name).filter((path) => existsSync(path));
    const [best] = paths;
    if (best === undefined) return undefined;
    const found = statSync(best);
    if (!found.isDirectory() && !found.isFile()) return undefined;
    const entry = found.isFile()
      ? new File(readFileSync(best), { readonly: true })
      : new Directory(new DiskEntries((inner) => paths.map((path) => join(path, inner))));
    this.provide(name, entry);
    return entry;
  }

  /** Adds an entry that `flush` does not write. */
  provide<Entry extends Inode>(name: string, entry: Entry): Entry {
    this.#loaded.add(name);
    this.set(name, entry);
    return entry;
  }

  /** Writes the files and folders that pandoc made. Those that existed are read-only to it. */
  flush(): void {
    for (const [name, entry] of this) {
      if (!this.#loaded.has(name)) write(this.locate(name)[0]!, entry);
      else if (entry instanceof Directory) (entry.contents as DiskEntries).flush();
    }
  }
}

function write(path: string, entry: Inode): void {
  if (entry instanceof File) return writeFileSync(path, entry.data);
  mkdirSync(path, { recursive: true });
  for (const [name, inner] of (entry as Directory).contents) write(join(path, name), inner);
}
