// A comment has one number in its file and another in the manuscript, and people mix them up.
import { warning } from '../../../base/diagnostics.js';
import { excerpt } from '../../../base/words.js';
import { readSection } from '../../../project/project.js';
import { sidesOf } from '../../../review/context.js';
import {
  readMarked,
  type MarkedProject,
  type NumberedChange,
  type NumberedThread,
} from '../../../review/marked.js';
import type { Io } from '../../io.js';
import { LISTED_LENGTH } from './show.js';

const WORDS = {
  threads: { noun: 'comment', listing: 'rev comments' },
  changes: { noun: 'change', listing: 'rev accept' },
};

/** For each number that, in the list of the whole manuscript, is another item of the one file that was named. */
export function warnOfOtherNumbers(
  io: Io,
  opened: MarkedProject,
  kind: keyof typeof WORDS,
  numbers: readonly number[] = [],
): void {
  const { project, files } = opened;
  const [file] = files;
  const position = file && files.length === 1 ? project.sections.indexOf(file.name) : -1;
  if (!file || position < 1 || numbers.length === 0) return;
  const earlier = readMarked(project.sections.slice(0, position).map((name) => readSection(project, name)));
  const { noun, listing } = WORDS[kind];
  for (const number of numbers) {
    const [own, listed] = [opened[kind][number - 1], opened[kind][number - 1 - earlier[kind].length]];
    if (!listed || listed === own) continue;
    const here = own ? `in this file, ${noun} #${number} is ${quoted(own)}, but ` : '';
    io.warn(
      warning('other-numbering', `${here}#${number} of \`${listing}\` is ${quoted(listed)}`, {
        file: file.path,
        remedy: 'For that one, leave out the file name. `rev undo` takes back a wrong one.',
      }),
    );
  }
}

function quoted(item: NumberedThread | NumberedChange): string {
  const text = 'root' in item ? item.root.text : sidesOf(item).new || sidesOf(item).old;
  return `"${excerpt(text, LISTED_LENGTH)}"`;
}
