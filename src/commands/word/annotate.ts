import { RevError } from '../../base/diagnostics.js';
import { excerpt } from '../../base/words.js';
import { annotate, type Annotation } from '../../docx/edit/annotate.js';
import { DocxPackage } from '../../docx/package.js';
import { readBytes } from '../../project/files.js';
import { replacement } from '../../project/transaction.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { saveFiles, wordFileName } from '../shared/outputs.js';
import { signedNow } from '../shared/signing.js';

export async function run(input: Input<'annotate'>, io: Io): Promise<void> {
  const added = await addComment(input, io);
  io.done({ output: input.output ?? input.docx, ...added }, () => describe(added));
}

/** Adds the comment and saves the file. */
export async function addComment(input: Input<'annotate'>, io: Io): Promise<Annotation> {
  const { search, occurrence, replyTo } = input;
  const text = input.message?.trim();
  if (!text) throw new RevError('usage', 'the comment has no text', { remedy: 'Give it with -m "…".' });
  if (search !== undefined && replyTo !== undefined) {
    throw new RevError('usage', 'a reply stands where its thread does, so it takes no --search', {
      remedy: 'Give either --search or --reply-to.',
    });
  }
  const before = readBytes(input.docx);
  const docx = await DocxPackage.open(input.docx);
  const output = wordFileName(input.output ?? input.docx);
  const added = await annotate(
    docx,
    { ...signedNow(io, input.author, 'Reviewer'), text },
    { search, occurrence, replyTo },
  );
  const after = await docx.save();
  await saveFiles('annotate', [
    input.output === undefined ? { path: output, before, after } : replacement(output, after),
  ]);
  return added;
}

export function describe({ id, anchor, replyTo }: Annotation): string {
  if (replyTo !== undefined) return `Added comment ${id} as a reply to comment ${replyTo}`;
  return `Added comment ${id} ${anchor ? `on "${excerpt(anchor, 60)}"` : 'at the start of the document'}`;
}
