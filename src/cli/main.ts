// The entry point: runs one command, and turns errors into messages and exit codes.
import { errorCode, errorMessage, RevError, type Diagnostic } from '../base/diagnostics.js';
import { Interrupted, type Io } from '../commands/io.js';
import { runProgram } from './program.js';
import { createTerminal } from './terminal.js';

async function main(): Promise<void> {
  let io: Io | undefined;
  try {
    await runProgram(process.argv.slice(2), (flags) => (io = createTerminal(flags)));
  } catch (error) {
    if (error instanceof Interrupted) io?.note('Stopped. Nothing was changed.');
    else reportFailure(error, io ?? createTerminal({}));
  }
}

function reportFailure(error: unknown, io: Io): void {
  const diagnostic = error instanceof RevError ? error.diagnostic : unexpected(error);
  if (io.json)
    io.report(
      {
        error: diagnostic.file ? `${io.path(diagnostic.file)}: ${diagnostic.message}` : diagnostic.message,
        ...diagnostic,
      },
      () => [],
    );
  io.warn(diagnostic);
  if (process.env['DEBUG'] && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  io.fail();
}

function unexpected(error: unknown): Diagnostic {
  const fromSystem = /^E[A-Z]+$/.test(errorCode(error) ?? '');
  return {
    severity: 'error',
    rule: fromSystem ? 'system-error' : 'internal-error',
    message: errorMessage(error),
    remedy: fromSystem
      ? 'Check the file and its disk.'
      : 'This is a fault in rev. Run it with DEBUG=1 and report what it prints.',
  };
}

void main();
