// Choices that take a single key.
import type { Io } from '../../io.js';

const ALIASES: Readonly<Record<string, string>> = { right: 'n', left: 'p' };

export function keyHelp(io: Io, keys: Readonly<Record<string, string>>): string {
  return Object.entries(keys)
    .map(([key, meaning]) => `${io.style.bold(key)} ${io.style.dim(meaning)}`)
    .join('  ');
}

/** Waits for one of the keys, and ignores all others. */
export async function readKey<Key extends string>(io: Io, keys: Readonly<Record<Key, string>>): Promise<Key> {
  for (;;) {
    const pressed = await io.key();
    const key = ALIASES[pressed] ?? pressed;
    if (Object.hasOwn(keys, key)) return key as Key;
  }
}
