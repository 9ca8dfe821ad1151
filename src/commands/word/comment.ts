// Adds comments one after another. Each is saved at once, so Ctrl-C ends the command as an empty comment does.
import { text as readAll } from 'node:stream/consumers';
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import type { Annotation } from '../../docx/edit/annotate.js';
import { DocxPackage } from '../../docx/package.js';
import { addComment, describe, run as annotate } from './annotate.js';
import type { Input } from '../input.js';
import { Interrupted, noTerminal, type Io } from '../io.js';

export async function run(input: Input<'comment'>, io: Io): Promise<void> {
  if (input.message !== undefined) return annotate(input, io);
  // A file that cannot be read is refused before the first question.
  await DocxPackage.open(input.docx);
  const ask = io.interactive ? (question: string) => io.ask(question) : await pipedAnswers();
  const added: Annotation[] = [];
  try {
    for (;;) {
      const message = (await ask('Comment (empty to finish):')).trim();
      if (message === '') break;
      // From the second comment on, the copy is the file to add to.
      const docx = added.length > 0 ? (input.output ?? input.docx) : input.docx;
      const comment = await place({ ...input, docx, message }, ask, io);
      added.push(comment);
      io.note(describe(comment));
    }
  } catch (error) {
    if (!(error instanceof Interrupted) || added.length === 0) throw error;
  }
  io.done(
    { output: input.output ?? input.docx, comments: added },
    () => `Added ${count(added.length, 'comment')}`,
  );
}

/** Asks for the words until they name one place. */
async function place(input: Input<'comment'>, ask: Io['ask'], io: Io): Promise<Annotation> {
  if (input.replyTo !== undefined || input.search !== undefined) return addComment(input, io);
  let target: Partial<Input<'comment'>> = { search: await ask('On which words?') };
  for (;;) {
    try {
      return await addComment({ ...input, ...target }, io);
    } catch (error) {
      const rule = error instanceof RevError ? error.diagnostic.rule : '';
      if (!io.interactive || !['ambiguous-text', 'text-not-found'].includes(rule)) throw error;
      io.note((error as RevError).message);
      const answer = await ask(rule === 'ambiguous-text' ? 'Its number, or other words:' : 'On which words?');
      const isChoice = rule === 'ambiguous-text' && /^\s*\d+\s*$/.test(answer);
      target = isChoice ? { ...target, occurrence: Number(answer) } : { search: answer };
    }
  }
}

/** Without a terminal, the answers are the lines of standard input. */
async function pipedAnswers(): Promise<Io['ask']> {
  const piped = process.stdin.isTTY ? '' : await readAll(process.stdin);
  if (piped === '') throw noTerminal('Give the comment with -m "…" and its place with -s "…".');
  const lines = piped.split(/\r?\n/);
  return () => Promise.resolve(lines.shift() ?? '');
}
