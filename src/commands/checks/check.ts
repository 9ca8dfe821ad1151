import { readDictionary } from '../../checks/dictionary.js';
import { inReadingOrder, type Finding } from '../../checks/document.js';
import { checkGrammar } from '../../checks/grammar.js';
import { lint } from '../../checks/lint.js';
import type { CheckedFiles } from '../../checks/manuscript.js';
import { runCheck } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ files, fix, severity }: Input<'check'>, io: Io): Promise<void> {
  await runCheck(io, 'check', checkAll, { files, fix, severity });
}

function checkAll(manuscript: CheckedFiles): Finding[] {
  const { project, documents } = manuscript;
  const accepted = new Set(readDictionary(project.root).words);
  return inReadingOrder(
    [...lint(manuscript), ...checkGrammar(documents, { scientific: true, accepted })],
    documents,
  );
}
