// One interface over the system's pandoc and the embedded one.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import * as disk from '../../base/disk.js';
import { run } from '../run.js';
import { withTemporaryFolder } from '../temporary.js';
import { pandocInfo, preferredPandoc } from './choose.js';
import { convertEmbedded } from './embedded.js';
import { toOptions } from './options.js';
import type { Pandoc, PandocRequest, PandocResult, WorkerReport } from './types.js';

export { embeddedPandoc, pandocInfo, preferredPandoc, type PandocInfo } from './choose.js';
export type { Pandoc, PandocRequest, PandocResult } from './types.js';

/**
 * For the system's pandoc, which by default spends over a third of its time collecting garbage. With these, new data
 * stays within the processor's cache, and old data is left alone until there is 64 MB of it.
 * `-V0` stops the clock whose next tick it would wait for before it exits.
 */
const RUNTIME_FLAGS = ['+RTS', '-A2m', '-O64m', '-V0', '-RTS'];

/** Converts with `pandoc`, or else with the one that `pandocInfo` names. */
export async function runPandoc(request: PandocRequest, pandoc?: Pandoc): Promise<PandocResult> {
  if (pandoc) return convert(request, pandoc);
  const preferred = preferredPandoc();
  try {
    return await convert(request, preferred);
  } catch (error) {
    // Asking for the version costs a process, so only a failure raises the question.
    const usable = await pandocInfo();
    if (usable.kind === preferred.kind) throw error;
    return convert(request, usable);
  }
}

function convert(request: PandocRequest, pandoc: Pandoc): Promise<PandocResult> {
  return withTemporaryFolder(async (folder) => {
    const [input, output] = [join(folder, 'input'), join(folder, 'output')];
    disk.write(input, request.input);
    const args = [
      `--from=${request.from}`,
      `--to=${request.to}`,
      ...(request.args ?? []),
      `--output=${output}`,
    ];
    const start = pandoc.kind === 'system' ? runSystem : runEmbedded;
    const { error, warnings } = await start(pandoc.path, args, input, resolve(request.cwd ?? '.'));
    if (error === '' && existsSync(output)) return { output: disk.read(output), warnings };
    throw new RevError(
      'pandoc-failed',
      `pandoc failed: ${error.replaceAll(input, 'the text') || 'it wrote nothing'}`,
      {
        remedy: 'Check what it names, and any pandoc-args in rev.yaml.',
      },
    );
  });
}

async function runSystem(program: string, args: string[], input: string, cwd: string): Promise<WorkerReport> {
  const tuned = await run(program, [...args, input, ...RUNTIME_FLAGS], { cwd });
  // pandoc can be compiled to take no such flags.
  const isRefused = tuned.code !== 0 && tuned.stderr.includes('RTS');
  const { code, stderr } = isRefused ? await run(program, [...args, input], { cwd }) : tuned;
  // A message goes on over indented lines.
  const messages = stderr.split(/\r?\n(?=\S)/).map((message) => message.trim());
  const isLogged = (message: string): boolean => /^\[(?:WARNING|INFO)\]/.test(message);
  const failure = messages.filter((message) => !isLogged(message)).join('\n');
  return {
    error: code === 0 ? '' : failure || `it ended with ${code === null ? 'a signal' : `code ${code}`}`,
    warnings: messages
      .filter((message) => message !== '' && !message.startsWith('[INFO]'))
      .map((message) => message.replace(/^\[WARNING\] /, '')),
  };
}

function runEmbedded(module: string, args: string[], input: string, cwd: string): Promise<WorkerReport> {
  return convertEmbedded({ module, cwd, options: toOptions(args, input, cwd) });
}
