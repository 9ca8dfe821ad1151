// Writes the response letter, as Markdown or built in the manuscript's style.
import { basename, extname } from 'node:path';
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import { readBytesIfPresent } from '../project/files.js';
import { isOwnOutput, recordOutput } from '../project/outputs.js';
import type { Project } from '../project/project.js';
import { commit } from '../project/transaction.js';
import { LETTER_TITLE } from '../review/letter.js';

const RENDERED = ['docx', 'pdf', 'html', 'tex'] as const;

/** True when the file is there and is not as rev wrote it, so that it may hold the author's edits. */
export function isEditedLetter({ root }: Project, path: string): boolean {
  return readBytesIfPresent(path) !== undefined && !isOwnOutput(root, path);
}

/** The ending of `path` chooses the format. Only `force` replaces an edited letter. */
export async function writeLetter(
  project: Project,
  path: string,
  body: string,
  force = false,
): Promise<Diagnostic[]> {
  const before = readBytesIfPresent(path);
  if (!force && isEditedLetter(project, path)) {
    throw new RevError('output-exists', 'the letter is not as rev wrote it, so it may hold your edits', {
      file: path,
      remedy: 'Choose another name with -o, or replace it with --force.',
    });
  }
  const format = RENDERED.find((name) => `.${name}` === extname(path).toLowerCase());
  const letter = { name: basename(path), title: LETTER_TITLE, markdown: body };
  const { content, diagnostics } = format
    ? await (await import('./companion.js')).renderCompanion(project, { ...letter, format })
    : { content: `# ${LETTER_TITLE}\n\n${body}`, diagnostics: [] };
  const after = Buffer.from(content);
  await commit(project.root, 'response', [{ path, before, after }]);
  recordOutput(project.root, path, after);
  return diagnostics;
}
