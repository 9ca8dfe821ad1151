import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { count } from '../../base/words.js';
import { applyMarks, type Applied } from '../../redline/apply.js';
import { DocxPackage } from '../../docx/package.js';
import { findRoot } from '../../project/project.js';
import { replacement } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { openScope } from '../shared/scope.js';
import { saveFiles, wordFileName } from '../shared/outputs.js';

export async function run(input: Input<'apply'>, io: Io): Promise<void> {
  const output = wordFileName(input.docx);
  // Outside a project, the paths of pictures count from the Markdown file.
  const { project, files } = openScope(
    io,
    input.md,
    findRoot('.') || !existsSync(input.md) ? '.' : dirname(input.md),
  );
  const base = input.base === undefined ? undefined : await DocxPackage.open(input.base);
  const { docx, diagnostics, ...counts } = await applyMarks(project, files, {
    base,
    author: input.author,
    scripts: input.scripts,
  });
  io.warn(...diagnostics);
  await saveFiles('apply', [replacement(output, await docx.save())]);
  io.done({ output, ...counts }, () => summary(counts, io.path(output)));
  if (diagnostics.some(({ severity }) => severity === 'error')) io.fail();
}

function summary({ changes, comments }: Pick<Applied, 'changes' | 'comments'>, path: string): string[] {
  const both = (key: 'written' | 'present'): string =>
    `${count(changes[key], 'change')} and ${count(comments[key], 'comment')}`;
  return [
    `Wrote ${path} with ${both('written')}`,
    changes.present + comments.present > 0 ? `Already in the document: ${both('present')}` : '',
    changes.commented > 0
      ? `Left as comments, since the document reads otherwise there: ${count(changes.commented, 'change')}`
      : '',
    changes.generated > 0
      ? 'Numbers and the reference list are as the document had them; update them in Word.'
      : '',
  ].filter(Boolean);
}
