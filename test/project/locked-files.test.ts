import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished, vi } from 'vitest';
import { writeOutput } from '../../src/project/outputs.js';
import { withTemporaryFolder } from '../../src/tools/temporary.js';
import { workspace } from '../support/workspace.js';

const PRELOAD = fileURLToPath(new URL('break-writes.cjs', import.meta.url));

/** Makes one of Node's functions fail for good, and returns the milliseconds that rev has waited. */
function lock(name: 'renameSync' | 'rmSync', code: string) {
  const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  vi.spyOn(fs, name).mockImplementation(() => {
    throw Object.assign(new Error(code), { code });
  });
  syncBuiltinESMExports();
  onTestFinished(unlock);
  return () => wait.mock.calls.reduce((sum, call) => sum + Number(call[3]), 0);
}

function unlock() {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
}

it('a scanner that holds each file for a moment fails no command', async () => {
  const w = workspace({ 'rev.yaml': 'title: T\n', 'a.md': 'One {++a++}.\n' });
  w.env = { FAULT: 'scanner:0', NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}` };
  await w.rev('build', 'docx');
  await w.rev('accept', '-a');
  expect(w.read('a.md')).toBe('One a.\n');
  await w.rev('undo');
  expect(w.read('a.md')).toBe('One {++a++}.\n');
  expect(w.has('.rev/lock')).toBe(false);
});

it('an output that is open in Word says so after a bounded wait, and gets one copy in all', () => {
  const w = workspace({ 'my-paper.docx': 'reviewed in place', '~$-paper.docx': 'owner' });
  const write = () => writeOutput(w.root, w.path('my-paper.docx'), 'new');
  const waited = lock('renameSync', 'EBUSY');
  expect(write).toThrow('the file is open in Word');
  expect(waited()).toBeLessThan(3000);
  expect(write).toThrow('the file is open in Word');
  unlock();
  expect(write()).toMatchObject([{ rule: 'output-changed' }]);
  expect(fs.readdirSync(w.root).filter((name) => name.includes('kept'))).toEqual(['my-paper-kept-1.docx']);
  expect(w.read('my-paper-kept-1.docx')).toBe('reviewed in place');
});

it('work that is done does not fail at its clean-up', async () => {
  lock('rmSync', 'EPERM');
  const folder = await withTemporaryFolder(async (made) => made);
  unlock();
  expect(fs.existsSync(folder)).toBe(true);
  fs.rmdirSync(folder);
});
