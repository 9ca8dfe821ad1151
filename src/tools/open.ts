import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { errorMessage, RevError } from '../base/diagnostics.js';
import { locateProgram } from './run.js';

/** An opener that fails does so at once. One that is still running after this long has become the viewer. */
const SETTLE_MS = 1500;

/** Opens a file, folder or address in its default application, or in the program that `REV_OPEN` names. */
export async function openInApplication(path: string | URL): Promise<void> {
  const file = path instanceof URL ? path.href : resolve(path);
  let problem: string | undefined;
  try {
    const child = await start(file);
    let timer: NodeJS.Timeout | undefined;
    const settled = new Promise<[number]>((done) => (timer = setTimeout(() => done([0]), SETTLE_MS)));
    const ended = child.exitCode === null ? once(child, 'exit') : [child.exitCode];
    const [code] = await Promise.race([ended, settled]).finally(() => clearTimeout(timer));
    if (code) problem = `the opener ended with code ${code}`;
  } catch (error) {
    problem = errorMessage(error);
  }
  if (problem === undefined) return;
  throw new RevError('cannot-open', `no application could open it (${problem})`, {
    file: path instanceof URL ? undefined : file,
    remedy: 'Open it yourself, or set REV_OPEN to a program that can.',
  });
}

async function start(file: string): Promise<ChildProcess> {
  const program = process.env['REV_OPEN'];
  if (!program) return (await import('open')).default(file);
  const child = spawn(locateProgram(program), [file], { stdio: 'ignore', detached: true });
  child.unref();
  return child;
}
