// `--learn`, `--forget` and `--list`, for spelling and grammar.
import { dirname } from 'node:path';
import { count } from '../../../base/words.js';
import { dictionaryForm, editDictionary, type Dictionary } from '../../../checks/dictionary.js';
import { findRoot } from '../../../project/project.js';
import { commit } from '../../../project/transaction.js';
import type { Io } from '../../io.js';

interface DictionaryRequest {
  readonly dictionary: Dictionary;
  readonly learn?: readonly string[];
  readonly forget?: readonly string[];
}

/** Makes the edits as one undoable command, and returns what to say. */
export async function editDictionaries(
  io: Io,
  label: string,
  requests: readonly DictionaryRequest[],
): Promise<{ data: { added: string[]; removed: string[] }; lines: string[] }> {
  const edits = requests.map(({ dictionary, learn = [], forget = [] }) => ({
    ...editDictionary(dictionary, learn, forget),
    learn,
    forget,
    path: dictionary.path,
  }));
  const changes = edits.flatMap(({ change }) => change ?? []);
  // Outside a project the undo log goes beside the dictionary, so that no stray folder gets a .rev.
  if (changes[0]) await commit(findRoot('.') ?? dirname(changes[0].path), label, changes);
  const lines = edits.flatMap(({ learn, forget, added, removed, path }) => [
    ...learn.map((word) =>
      added.includes(dictionaryForm(word))
        ? `Added "${word}" to ${io.path(path)}`
        : `"${word}" is already in ${io.path(path)}`,
    ),
    ...forget.map((word) =>
      removed.includes(dictionaryForm(word))
        ? `Removed "${word}" from ${io.path(path)}`
        : `"${word}" is not in ${io.path(path)}`,
    ),
  ]);
  return {
    data: { added: edits.flatMap(({ added }) => added), removed: edits.flatMap(({ removed }) => removed) },
    lines,
  };
}

/** The keys name the dictionaries. */
export function listDictionaries(io: Io, dictionaries: Readonly<Record<string, Dictionary>>): void {
  const entries = Object.entries(dictionaries);
  io.report(Object.fromEntries(entries.map(([name, { words }]) => [name, words])), () =>
    entries.flatMap(([name, { path, words }]) => [
      io.style.bold(`The ${name} dictionary (${io.path(path)}): ${count(words.length, 'word')}`),
      ...words.map((word) => `  ${word}`),
    ]),
  );
}
