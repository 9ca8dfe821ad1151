// Starts the Chromium that is installed, and `rev review --web`, for the tests, the benchmarks and the README's picture.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../bin/rev.js', import.meta.url));
const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** `REV_CHROMIUM` names one that is not on PATH. */
export function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.REV_CHROMIUM ?? onPath.find((path) => existsSync(path));
}

export async function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium is not on PATH. Install it, or set REV_CHROMIUM.');
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: QUIET });
}

/** Resolves once the address is printed. `command` is how rev is started. */
export async function startReview(cwd, env = process.env, command = [process.execPath, BIN]) {
  const [program, ...args] = [...command, 'review', '--web', '--no-open', '--quiet'];
  const child = spawn(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'exit');
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
  if (typeof url !== 'string') throw new Error(`rev review --web ended with ${url}.`);
  return { url, pid: child.pid, stop: () => (child.kill(), ended) };
}
