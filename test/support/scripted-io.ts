// An Io whose user follows a script. A function in the script runs when its turn comes, as an editor saving would.
import { onTestFinished, vi } from 'vitest';
import { createTerminal } from '../../src/cli/terminal.js';
import { Interrupted } from '../../src/commands/io.js';

const { style, table, path, describe } = createTerminal({ color: false });

export function scriptedIo(space: { root: string; home: string }, script: (string | (() => void))[]) {
  const folder = process.cwd();
  process.chdir(space.root);
  vi.stubEnv('HOME', space.home);
  vi.stubEnv('USERPROFILE', space.home);
  onTestFinished(() => {
    process.chdir(folder);
    vi.unstubAllEnvs();
  });
  const shown: string[] = [];
  const next = async () => {
    while (typeof script[0] === 'function') script.shift()();
    if (script.length === 0) throw new Interrupted();
    return script.shift();
  };
  const show = (lines) => void shown.push(...[lines].flat());
  return {
    ...{ style, table, path, describe, shown, interactive: true, failed: false },
    report: (_, lines) => show(lines()),
    done: (_, lines) => show(lines()),
    print: show,
    note: show,
    warn: (...diagnostics) => show(diagnostics.map(describe)),
    fail() {
      this.failed = true;
    },
    key: next,
    ask: next,
    confirm: async () => (await next()) === 'y',
    fullScreen: (work) => work(show),
    progress: (_, work) => work(() => {}),
  };
}
