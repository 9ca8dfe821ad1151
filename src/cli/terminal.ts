// The real `Io`: results on stdout, everything else on stderr.
import { isAbsolute, relative } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.js';
import { excerpt } from '../base/words.js';
import type { Io } from '../commands/io.js';
import { openStdout, type Stdout } from './stdout.js';
import { alignColumns, createStyles, forTerminal, toJson, wrapWords } from './text.js';

/** The flags that decide how a command's output is shown. */
export interface OutputFlags {
  json?: boolean;
  quiet?: boolean;
  color?: boolean;
  dryRun?: boolean;
}

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 80;
const CLEAR_LINE = '\r\x1b[2K';

export function createTerminal({
  json = false,
  quiet = false,
  color = true,
  dryRun = false,
}: OutputFlags): Io {
  const { env } = process;
  const stdout = openStdout();
  const wanted = env['FORCE_COLOR'] ? env['FORCE_COLOR'] !== '0' : stdout.isTTY && env['TERM'] !== 'dumb';
  const refused = !color || json || env['NO_COLOR'];
  const style = createStyles(wanted && !refused);
  const said = new Set<string>();
  let spinning = false;
  const say = (stream: Pick<Stdout, 'write'>, text: string): void => {
    if (spinning) process.stderr.write(CLEAR_LINE);
    stream.write(`${forTerminal(text)}\n`);
  };

  const io: Io = {
    json,
    quiet,
    style,
    get interactive() {
      return process.stdin.isTTY === true && process.stderr.isTTY === true && !json;
    },
    get columns() {
      return stdout.columns || 80;
    },
    report(data, lines) {
      const shown = json ? [toJson(data)] : [lines()].flat();
      if (shown.length > 0) say(stdout, shown.join('\n'));
    },
    done: (data, lines) => io.report(data, quiet && !dryRun ? () => [] : lines),
    print: (text = '') => say(stdout, stdout.isTTY ? wrapWords(text, io.columns) : text),
    write: (content) => stdout.write(stdout.isTTY ? forTerminal(Buffer.from(content).toString()) : content),
    note: (text) => (quiet ? undefined : say(process.stderr, text)),
    warn(...diagnostics) {
      for (const diagnostic of diagnostics) {
        const line = io.describe(diagnostic);
        if (!said.has(line) && (!quiet || diagnostic.severity === 'error')) say(process.stderr, line);
        said.add(line);
      }
    },
    forgetWarnings: () => said.clear(),
    describe: (diagnostic) => describe(diagnostic, io),
    path(path) {
      const fromHere = isAbsolute(path) ? relative('.', path) || '.' : path;
      return fromHere.length < path.length ? fromHere : path;
    },
    table: alignColumns,
    async progress(label, work) {
      const relabel = (next: string): void => void (label = next);
      if (quiet || !process.stderr.isTTY) return work(relabel);
      const stop = startSpinner(() => label);
      spinning = true;
      try {
        return await work(relabel);
      } finally {
        spinning = false;
        stop();
      }
    },
    fail: () => void (process.exitCode = 1),
    ask: async (question) => (await import('./prompts.js')).ask(question),
    async confirm(question, byDefault = false) {
      for (;;) {
        const answer = await io.ask(`${question} ${byDefault ? '[Y/n]' : '[y/N]'}`);
        if (/^(?:y|yes|n|no)?$/i.test(answer)) return answer === '' ? byDefault : /^y/i.test(answer);
      }
    },
    key: async () => (await import('./prompts.js')).key(),
    fullScreen: async (work) => (await import('./prompts.js')).fullScreen(work),
  };
  return io;
}

/** Returns the function that stops it. */
function startSpinner(label: () => string): () => void {
  const { stderr } = process;
  let frame = 0;
  const timer = setInterval(() => {
    const line = `${SPINNER[frame++ % SPINNER.length]} ${label()}`;
    // A line that wraps could not be cleared.
    stderr.write(CLEAR_LINE + forTerminal(excerpt(line, (stderr.columns || 80) - 1)));
  }, FRAME_MS).unref();
  return () => {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  };
}

function describe({ severity, file, line, column, message, remedy, rule }: Diagnostic, io: Io): string {
  const colour = { error: io.style.red, warning: io.style.yellow, info: io.style.cyan }[severity];
  const place =
    file === undefined ? '' : `${[io.path(file), line, line && column].filter(Boolean).join(':')}: `;
  const joint = message.includes('\n') ? '\n' : /[.?!]$/.test(message) ? ' ' : '. ';
  const advice = remedy === undefined ? '' : joint + remedy;
  return `${place}${colour(severity)}: ${message}${advice} ${io.style.dim(`[${rule}]`)}`;
}
