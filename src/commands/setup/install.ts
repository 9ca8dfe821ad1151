import { examine } from '../../doctor/doctor.js';
import { installPandoc, offersFor } from '../../doctor/install.js';
import { findProgram } from '../../tools/run.js';
import { findingLines } from './doctor.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ check }: Input<'install'>, io: Io): Promise<void> {
  const { tools } = await examine('.');
  const optional = offersFor(tools);
  const advice = optional.flatMap(({ gain, command }) => ['', `${gain}:`, `  ${io.style.cyan(command)}`]);
  io.report({ tools, optional }, () => [
    ...findingLines(tools, io),
    '',
    optional.length > 0 ? 'rev works without the rest.' : 'Everything that rev can use is installed.',
    ...(check ? [] : advice),
  ]);
  if (!check && io.interactive && optional.some(({ name }) => name === 'pandoc')) await offerConda(io);
}

async function offerConda(io: Io): Promise<void> {
  const conda = findProgram('conda');
  if (!conda || !(await io.confirm('Install pandoc from conda-forge now?'))) return;
  await io.progress('Installing pandoc', () => installPandoc(conda));
  io.note('Installed pandoc.');
}
