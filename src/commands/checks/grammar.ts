import { readDictionary } from '../../checks/dictionary.js';
import { GRAMMAR_RULES } from '../../checks/grammar-rules.js';
import { checkGrammar } from '../../checks/grammar.js';
import { editDictionaries, listDictionaries } from './shared/dictionaries.js';
import { manuscriptOf, reportFindings } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot } from '../shared/paths.js';

export async function run(input: Input<'grammar'>, io: Io): Promise<void> {
  const { learn, forget, scientific, severity } = input;
  if (input.rules) return listRules(io, scientific);
  if (learn || forget || input.list) {
    const dictionary = readDictionary(currentRoot());
    if (!learn && !forget) return listDictionaries(io, { project: dictionary });
    const { data, lines } = await editDictionaries(io, 'grammar', [{ dictionary, learn, forget }]);
    return io.done(data, () => lines);
  }
  const { project, documents } = manuscriptOf(io, input.files);
  const accepted = new Set(readDictionary(project.root).words);
  reportFindings(io, {
    findings: checkGrammar(documents, { scientific, accepted }),
    severity,
    fixer: 'check',
  });
}

function listRules(io: Io, scientific: boolean): void {
  const rules = GRAMMAR_RULES.filter((rule) => scientific || !rule.scientific).map(
    ({ id, severity, description, scientific = false }) => ({ id, severity, description, scientific }),
  );
  io.report({ rules }, () =>
    io.table(
      rules.map((rule) => [
        rule.id,
        rule.severity,
        rule.description + (rule.scientific ? ' (scientific)' : ''),
      ]),
    ),
  );
}
