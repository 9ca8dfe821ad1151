// Our Lua filters get their data as a table named REV, written in front of their code.
import { readFileSync } from 'node:fs';
import { packageFile } from '../base/package-files.js';
import { scratchFile } from './scratch.js';
import type { Job } from './types.js';

/** In other locales, Lua's `%s`, `%a` and `lower` take single bytes of UTF-8 for spaces and letters. */
const PLAIN_LOCALE = "os.setlocale('C')";

/** The argument that runs a filter. `name` is its path from src/build, such as `filters/numbers.lua`; several are joined. */
export function luaFilter(job: Job, name: string | readonly string[], data: object = {}): string {
  const code = [name].flat().map(buildFile).join('\n');
  return `--lua-filter=${scratchFile(job, '.lua', `${PLAIN_LOCALE} local REV = ${toLua(data)} ${code}`)}`;
}

/** The text of a file that ships under src/build. */
export function buildFile(name: string): string {
  return readFileSync(packageFile('src', 'build', name), 'utf8');
}

function toLua(value: unknown): string {
  if (value === undefined || value === null) return 'nil';
  // eslint-disable-next-line no-control-regex -- a Lua string cannot hold these as they are
  if (typeof value === 'string') return `"${value.replace(/[\0-\x1f"\\]/g, escapeCharacter)}"`;
  if (Array.isArray(value)) return `{${value.map(toLua).join(',')}}`;
  if (typeof value !== 'object') return String(value);
  const fields = Object.entries(value).map(([key, item]) => `[${toLua(key)}]=${toLua(item)}`);
  return `{${fields.join(',')}}`;
}

function escapeCharacter(character: string): string {
  return `\\${String(character.charCodeAt(0)).padStart(3, '0')}`;
}
