import { warning } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { readDictionary, userDictionary } from '../../checks/dictionary.js';
import { checkSpelling, type UnknownWord } from '../../checks/spelling/check.js';
import { editDictionaries, listDictionaries } from './shared/dictionaries.js';
import { findingData, manuscriptOf } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot } from '../shared/paths.js';

/** The values of `lang` that spell as the British do. */
const BRITISH = /^en[-_](?:GB|UK|IE|AU|NZ|ZA|IN)\b/i;

export async function run(input: Input<'spelling'>, io: Io): Promise<void> {
  const global = userDictionary();
  const project = readDictionary(currentRoot());
  const editsWords = [input.learn, input.forget, input.learnProject, input.forgetProject].some(Boolean);
  if (editsWords) {
    const { data, lines } = await editDictionaries(io, 'spelling', [
      { dictionary: global, learn: input.learn, forget: input.forget },
      { dictionary: project, learn: input.learnProject, forget: input.forgetProject },
    ]);
    return io.done(data, () => lines);
  }
  if (input.listAll || (input.list && input.listProject)) return listDictionaries(io, { global, project });
  if (input.list || input.listProject) return listDictionaries(io, input.list ? { global } : { project });

  const { dialect, unknown } = await findUnknown(input, io, global.words);
  const words = unknown.filter(({ rule }) => rule === 'unknown-word');
  const names = unknown.filter(({ rule }) => rule === 'possible-name');
  const learn = input.addNames ? [...new Set(names.map(({ word }) => word))] : [];
  const added = await editDictionaries(io, 'spelling --add-names', [{ dictionary: global, learn }]);
  const data = {
    dialect,
    findings: words.map((word) => findingData(io, word)),
    names: names.map((name) => findingData(io, name)),
    added: added.data.added,
  };
  io.report(data, () => [
    ...words.map(io.describe),
    ...(names.length > 0 ? [io.style.bold('Possible names'), ...names.map(io.describe)] : []),
    ...added.lines,
    unknown.length === 0
      ? 'No spelling errors found.'
      : `${count(words.length, 'unknown word')}, ${count(names.length, 'possible name')} (${dialect})`,
  ]);
  if (words.length > 0) io.note('`rev spelling --learn-project WORD` accepts a word.');
  if (names.length > 0 && !input.addNames) io.note('`rev spelling --add-names` accepts all the names.');
}

async function findUnknown(
  input: Input<'spelling'>,
  io: Io,
  learned: readonly string[],
): Promise<{ dialect: string; unknown: UnknownWord[] }> {
  const { project, documents } = manuscriptOf(io, input.files);
  const { lang = 'en', authors } = project.config;
  if (!/^en(?![a-z])/i.test(lang))
    io.warn(
      warning('spelling-language', `rev.yaml sets the language "${lang}", but rev spells only English`),
    );
  const dialect = input.british || BRITISH.test(lang) ? 'en-GB' : 'en-US';
  const { loadSpeller } = await import('../../checks/spelling/speller.js');
  const speller = await loadSpeller(dialect, [
    ...learned,
    ...readDictionary(project.root).words,
    ...authors.flatMap(({ name }) => name.split(/[\s,-]+/)),
  ]);
  return { dialect, unknown: documents.flatMap((document) => checkSpelling(document, speller)) };
}
