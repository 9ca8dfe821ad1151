import { RevError } from '../../base/diagnostics.js';
import type { Signature } from '../../docx/edit/revisions.js';
import { readUserSettings, updateUserSettings } from '../../project/user-settings.js';
import type { Io } from '../io.js';

/** The name to sign with: the flag, else `~/.revrc`, else the fallback. With none of them, an error. */
export function signingName(io: Io, flag: string | undefined, fallback?: string): string {
  if (flag?.trim()) return flag.trim();
  const { settings, warnings } = readUserSettings();
  io.warn(...warnings);
  const name = settings.userName?.trim() || fallback;
  if (name !== undefined) return name;
  throw new RevError('no-user-name', 'rev does not know your name', {
    remedy: 'Run `rev config user "Your Name"`, or pass --author.',
  });
}

/** As `signingName` without a fallback. On a terminal, a missing name is asked for once and kept. */
export async function requireName(io: Io, flag: string | undefined): Promise<string> {
  if (signingName(io, flag, '') !== '' || !io.interactive) return signingName(io, flag);
  const userName = await io.ask('Your name, to sign your replies:');
  if (userName === '') return signingName(io, flag);
  updateUserSettings({ userName });
  io.note('Saved. `rev config user` changes it.');
  return userName;
}

export function signedNow(io: Io, flag: string | undefined, fallback: string): Signature {
  return { author: signingName(io, flag, fallback), date: new Date().toISOString() };
}
