import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A bundled package's name and licence, which must ship with its code. */
export function licenceOf(name) {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  return `${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}
