// Questions on the terminal. They are asked on stderr, so that stdout holds only results.
import { createInterface, emitKeypressEvents, type Key } from 'node:readline';
import { Interrupted } from '../commands/io.js';
import { forTerminal } from './text.js';

export function ask(question: string): Promise<string> {
  const reader = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve, reject) => {
    reader.on('SIGINT', () => reader.close());
    reader.on('close', () => reject(new Interrupted()));
    reader.question(`${forTerminal(question)} `, (answer) => {
      resolve(answer.trim());
      reader.close();
    });
  });
}

export function key(): Promise<string> {
  const { stdin } = process;
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).resume();
  return new Promise((resolve, reject) => {
    stdin.once('keypress', (typed: string | undefined, pressed: Key) => {
      stdin.setRawMode(false).pause();
      if (pressed.ctrl && (pressed.name === 'c' || pressed.name === 'd')) reject(new Interrupted());
      else resolve(typed !== undefined && typed >= ' ' && typed !== '\x7f' ? typed : (pressed.name ?? ''));
    });
  });
}

export async function fullScreen<T>(
  work: (draw: (lines: readonly string[]) => void) => Promise<T>,
): Promise<T> {
  const leave = (): void => void process.stderr.write('\x1b[?1049l');
  process.stderr.write('\x1b[?1049h');
  process.once('exit', leave);
  try {
    return await work((lines) => process.stderr.write(`\x1b[H\x1b[2J${forTerminal(lines.join('\n'))}\n`));
  } finally {
    process.off('exit', leave);
    leave();
  }
}
