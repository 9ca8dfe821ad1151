// What `backup` and `export` share.
import { count } from '../../base/words.js';
import type { Bundle } from '../../archive/bundles.js';
import type { Io } from '../io.js';

export function zipName(name: string): string {
  return `${name.replace(/\.zip$/i, '')}.zip`;
}

export async function reportBundle(io: Io, make: () => Promise<Bundle>): Promise<void> {
  const { warnings, ...bundle } = await io.progress('Zipping', make);
  io.warn(...warnings);
  const size =
    bundle.bytes < 1e6 ? `${Math.ceil(bundle.bytes / 1e3)} kB` : `${(bundle.bytes / 1e6).toFixed(1)} MB`;
  io.done(bundle, () => `Wrote ${io.path(bundle.path)} (${count(bundle.files.length, 'file')}, ${size})`);
}
