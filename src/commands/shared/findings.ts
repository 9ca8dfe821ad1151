// What the checking commands share: opening the manuscript, making fixes and printing findings.
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { atLeast, type Finding } from '../../checks/document.js';
import { checkAndFix, type Checked } from '../../checks/fixes.js';
import { openManuscript, type CheckedFiles } from '../../checks/manuscript.js';
import type { Io } from '../io.js';
import { openScope } from './scope.js';

export function manuscriptOf(io: Io, named?: string | readonly string[], folder?: string): CheckedFiles {
  const { project, files } = openScope(io, named, folder);
  if (files.length > 0) return openManuscript(project, files);
  throw new RevError('no-sections', `there are no Markdown sections in ${project.root}`, {
    remedy: 'Go to a project, name a file, or list the sections in rev.yaml.',
  });
}

export async function runCheck(
  io: Io,
  command: string,
  check: (manuscript: CheckedFiles) => Finding[] | Promise<Finding[]>,
  input: { files: string[]; fix?: boolean; severity?: Finding['severity'] },
): Promise<void> {
  const outcome = await checkAndFix(manuscriptOf(io, input.files), check, { command, fix: input.fix });
  reportFindings(io, { ...outcome, severity: input.severity, fixer: command });
  failOnErrors(io, outcome.findings);
}

/** A finding as `--json` gives it. */
export function findingData(io: Io, { fix, ...finding }: Finding): object {
  return { ...finding, file: finding.file && io.path(finding.file), fixable: fix !== undefined };
}

export function tally(findings: readonly Finding[]): {
  errors: number;
  warnings: number;
  suggestions: number;
} {
  const of = (severity: Finding['severity']): number =>
    findings.filter((found) => found.severity === severity).length;
  return { errors: of('error'), warnings: of('warning'), suggestions: of('info') };
}

export function tallyLine(findings: readonly Finding[]): string {
  const { errors, warnings, suggestions } = tally(findings);
  if (findings.length === 0) return 'No issues found.';
  return `${count(errors, 'error')}, ${count(warnings, 'warning')}, ${count(suggestions, 'suggestion')}`;
}

interface Outcome extends Checked {
  readonly severity?: Finding['severity'];
  /** The command that would make the fixes. */
  readonly fixer: string;
}

export function reportFindings(io: Io, { fixed, severity = 'info', fixer, ...outcome }: Outcome): void {
  const findings = atLeast(severity, outcome.findings);
  const fixes = (fixed ?? []).map(({ file, line, column, rule, fix }) => ({
    file: io.path(file!),
    line,
    column,
    rule,
    description: fix!.description,
  }));
  const data = {
    findings: findings.map((found) => findingData(io, found)),
    fixed: fixes,
    ...tally(findings),
  };
  io.report(data, () => [
    ...fixes.map(
      ({ file, line, column, description, rule }) =>
        `${file}:${line}:${column}: ${io.style.green('fixed')}: ${description} ${io.style.dim(`[${rule}]`)}`,
    ),
    ...findings.map(io.describe),
    ...(io.quiet ? [] : [tallyLine(findings)]),
  ]);
  const fixable = findings.filter(({ fix }) => fix).length;
  if (fixes.length > 0)
    io.note(`Made ${count(fixes.length, 'fix', 'fixes')}. \`rev undo\` restores the files.`);
  else if (fixed) io.note('Nothing could be fixed safely.');
  else if (fixable > 0) io.note(`\`rev ${fixer} --fix\` can fix ${fixable} of these.`);
}

export function failOnErrors(io: Io, findings: readonly Finding[]): void {
  if (tally(findings).errors > 0) io.fail();
}
