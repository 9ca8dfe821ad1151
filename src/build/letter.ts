// Writes the response letter, as Markdown or built in the manuscript's style.
import { basename, extname } from 'node:path';
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import { readBytesIfPresent } from '../project/files.js';
import { isOwnOutput, recordOutput } from '../project/outputs.js';
import type { Project } from '../project/project.js';
import { commit } from '../project/transaction.js';
import { LETTER_TITLE } from '../review/letter.js';

const RENDERED = ['docx', 'pdf', 'html', 'tex'] as const;

/** True when the file holds something and is not as rev wrote it, so that it may hold the author's edits. */
export function isEditedLetter({ root }: Project, path: string): boolean {
  return Boolean(readBytesIfPresent(path)?.length) && !isOwnOutput(root, path);
}

/** The ending of `path` chooses the format. */
export async function renderLetter(
  project: Project,
  path: string,
  body: string,
): Promise<{ content: string | Uint8Array; diagnostics: Diagnostic[] }> {
  const format = RENDERED.find((name) => `.${name}` === extname(path).toLowerCase());
  if (!format) return { content: `# ${LETTER_TITLE}\n\n${body}`, diagnostics: [] };
  const letter = { name: basename(path), title: LETTER_TITLE, markdown: body, format };
  return (await import('./companion.js')).renderCompanion(project, letter);
}

/** Only `force` replaces an edited letter. */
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
  const { content, diagnostics } = await renderLetter(project, path, body);
  const after = Buffer.from(content);
  await commit(project.root, 'response', [{ path, before, after }]);
  recordOutput(project.root, path, after);
  return diagnostics;
}
