import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file that ships with rev, given from the package's root. Works from src/ and from dist/. */
export function packageFile(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'bin', 'rev.js')) && dirname(folder) !== folder) folder = dirname(folder);
  return join(folder, ...parts);
}

export function packageInfo(): { name: string; version: string } {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { name: string; version: string };
}
