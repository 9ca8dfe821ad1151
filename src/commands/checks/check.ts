import { lintWithBuild } from '../../build/losses/lint.js';
import { readDictionary } from '../../checks/dictionary.js';
import { inReadingOrder, type Finding } from '../../checks/document.js';
import { checkGrammar } from '../../checks/grammar.js';
import type { CheckedFiles } from '../../checks/manuscript.js';
import { runCheck } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ files, fix, severity }: Input<'check'>, io: Io): Promise<void> {
  await runCheck(io, 'check', checkAll, { files, fix, severity });
}

async function checkAll(manuscript: CheckedFiles): Promise<Finding[]> {
  const { project, documents } = manuscript;
  const accepted = new Set(readDictionary(project.root).words);
  return inReadingOrder(
    [...(await lintWithBuild(manuscript)), ...checkGrammar(documents, { scientific: true, accepted })],
    documents,
  );
}
