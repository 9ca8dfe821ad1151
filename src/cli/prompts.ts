// Questions on the terminal. They are asked on stderr, so that stdout holds only results.
import { once } from 'node:events';
import { createInterface, emitKeypressEvents, type Key } from 'node:readline';
import { Interrupted } from '../commands/io.js';
import { forTerminal, wrapWords } from './text.js';

/** Keys from a fast typist or a slow connection, which the next prompt gets. */
const typedAhead: Key[] = [];
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function ask(question: string): Promise<string> {
  const reader = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve, reject) => {
    let [isOpen, isAnswered] = [true, false];
    reader.on('SIGINT', () => reader.close());
    reader.on('close', () => {
      isOpen = false;
      if (isAnswered) return;
      // No Enter has ended the line of the question.
      process.stderr.write('\n');
      reject(new Interrupted());
    });
    reader.question(`${forTerminal(question)} `, (answer) => {
      isAnswered = true;
      resolve(answer.trim());
      reader.close();
    });
    for (const pressed of typedAhead.splice(0)) {
      if (isOpen) reader.write(pressed.sequence, pressed);
    }
  });
}

export async function key(): Promise<string> {
  if (typedAhead.length === 0) await readKeys();
  const { sequence = '', name = '', ctrl } = typedAhead.shift()!;
  if (ctrl && (name === 'c' || name === 'd')) throw new Interrupted();
  return sequence >= ' ' && sequence !== '\x7f' ? sequence : name;
}

/** Waits for a key, and takes with it all that arrived at the same moment. */
async function readKeys(): Promise<void> {
  const { stdin } = process;
  const take = (_: unknown, pressed: Key): void => void typedAhead.push(pressed);
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on('keypress', take).resume();
  await once(stdin, 'keypress');
  stdin.off('keypress', take).setRawMode(false).pause();
}

export async function fullScreen<T>(
  work: (draw: (lines: readonly string[]) => void) => Promise<T>,
): Promise<T> {
  const leave = (): void => void process.stderr.write('\x1b[?1049l');
  process.stderr.write('\x1b[?1049h');
  process.once('exit', leave);
  // A signal would end the process without its exit handlers.
  const quit = (): void => process.exit(1);
  for (const signal of SIGNALS) process.once(signal, quit);
  try {
    return await work((lines) =>
      process.stderr.write(
        `\x1b[H\x1b[2J${forTerminal(wrapWords(lines.join('\n'), process.stderr.columns || 80))}\n`,
      ),
    );
  } finally {
    process.off('exit', leave);
    for (const signal of SIGNALS) process.off(signal, quit);
    leave();
  }
}
