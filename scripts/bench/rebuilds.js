// An author who edits one sentence, and `rev watch` answering.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export function editSentence(path) {
  writeFileSync(path, readFileSync(path, 'utf8').replace('The ', 'The new '));
}

/** Timed from the save to the line that reports the build. */
export async function watching(args, cwd, env, section) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(child, 'exit');
  const nextBuild = () =>
    new Promise((resolve, reject) => {
      const listen = (text) => /Built/.test(text) && resolve(child.stdout.off('data', listen));
      child.stdout.on('data', listen);
      void ended.then(() => reject(new Error('rev watch ended')));
    });
  await nextBuild();
  const time = async () => {
    await sleep(300);
    const [start, built] = [performance.now(), nextBuild()];
    editSentence(section);
    await built;
    return performance.now() - start;
  };
  return { time, stop: () => (child.kill(), ended) };
}
