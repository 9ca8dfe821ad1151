import { readDictionary } from '../../checks/dictionary.js';
import { inReadingOrder, type Finding } from '../../checks/document.js';
import { checkGrammar } from '../../checks/grammar.js';
import { lint } from '../../checks/lint.js';
import type { Manuscript } from '../../checks/manuscript.js';
import { runCheck } from '../shared/findings.js';
import type { Io } from '../io.js';

interface Input {
  files: string[];
  fix?: boolean;
  severity: Finding['severity'];
}

export function run(input: Input, io: Io): void {
  runCheck(io, 'check', checkAll, input);
}

function checkAll(manuscript: Manuscript): Finding[] {
  const { project, documents } = manuscript;
  const accepted = new Set(readDictionary(project.root).words);
  return inReadingOrder(
    [...lint(manuscript), ...checkGrammar(documents, { scientific: true, accepted })],
    documents,
  );
}
