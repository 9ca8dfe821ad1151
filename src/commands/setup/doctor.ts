import { count } from '../../base/words.js';
import { examine, type Checkup } from '../../doctor/doctor.js';
import type { Io } from '../io.js';

export async function run(_: unknown, io: Io): Promise<void> {
  const { tools, project } = await examine('.');
  const problems = [...tools, ...project].flatMap((finding) => finding.problems ?? []);
  io.report({ ok: problems.length === 0, tools, project }, () => [
    io.style.bold('Tools'),
    ...findingLines(tools, io),
    '',
    io.style.bold('Project'),
    ...(project.length > 0
      ? findingLines(project, io)
      : ['  There is no rev.yaml here. `rev new` starts a project.']),
    '',
    problems.length > 0 ? `${count(problems.length, 'problem')} found.` : 'No problems found.',
  ]);
}

export function findingLines(findings: readonly Checkup[], io: Io): string[] {
  const sign = ({ problems, installed }: Checkup): string =>
    problems?.length ? io.style.red('✗') : installed === false ? io.style.dim('–') : io.style.green('✓');
  const lines = io.table(findings.map((finding) => [`  ${sign(finding)} ${finding.name}`, finding.detail]));
  return findings.flatMap(({ problems = [] }, index) => [
    lines[index]!,
    ...problems.map((problem) => `      ${io.describe(problem)}`),
  ]);
}
