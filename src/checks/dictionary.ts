// `.rev-dictionary`, in the home folder or the project: one word or phrase a line, `#` for comments.
// An edit adds or removes lines and leaves every other byte alone.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { oneLine } from '../base/text.js';
import { readBytesIfPresent } from '../project/files.js';
import { decodeTextFile, type TextFile } from '../project/text-file.js';
import { replacement, textChange, type FileChange } from '../project/transaction.js';

const NAME = '.rev-dictionary';
const HEADER = '# Words that rev accepts, one a line.\n';
const LINE = /[^\r\n]+(?:\r\n?|\n|$)|\r\n?|\n/g;

export interface Dictionary {
  readonly path: string;
  readonly file: TextFile | undefined;
  /** As `dictionaryForm` gives them, sorted. */
  readonly words: readonly string[];
}

export function userDictionary(): Dictionary {
  return readDictionary(homedir());
}

export function readDictionary(folder: string): Dictionary {
  const path = join(folder, NAME);
  const bytes = readBytesIfPresent(path);
  const file = bytes && decodeTextFile(path, bytes);
  const lines = (file?.text.match(LINE) ?? []).map(dictionaryForm);
  return { path, file, words: [...new Set(lines.filter((line) => line && !line.startsWith('#')))].sort() };
}

/** The form in which words are compared. */
export function dictionaryForm(word: string): string {
  return oneLine(word.normalize('NFC')).replaceAll('’', "'").toLowerCase();
}

export interface DictionaryEdit {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  readonly change: FileChange | undefined;
}

export function editDictionary(
  { path, file, words }: Dictionary,
  learn: readonly string[],
  forget: readonly string[],
): DictionaryEdit {
  const forms = (typed: readonly string[]): string[] => [...new Set(typed.map(checkedForm))];
  const added = forms(learn).filter((word) => !words.includes(word));
  const removed = forms(forget).filter((word) => words.includes(word));
  if (added.length + removed.length === 0) return { added, removed, change: undefined };
  const eol = file?.eol ?? '\n';
  const kept = (file?.text ?? HEADER).replace(LINE, (line) =>
    removed.includes(dictionaryForm(line)) ? '' : line,
  );
  const open = added.length > 0 && /[^\r\n]$/.test(kept);
  const text = kept + (open ? eol : '') + added.map((word) => word + eol).join('');
  return { added, removed, change: file ? textChange(file, text) : replacement(path, text) };
}

function checkedForm(typed: string): string {
  const word = dictionaryForm(typed);
  if (word !== '' && !word.startsWith('#')) return word;
  throw new RevError('not-a-word', `"${typed}" cannot go into a dictionary`, {
    remedy: 'Give a word that does not start with #.',
  });
}
