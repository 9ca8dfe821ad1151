// `rev docx accept` and `rev docx reject`.
import { RevError } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import type { Verdict } from '../../critic/resolve.js';
import { resolveRevisions, revisionsIn } from '../../docx/edit/resolve.js';
import { DocxPackage } from '../../docx/package.js';
import type { XmlElement } from '../../docx/xml.js';
import { replacement } from '../../project/transaction.js';
import { nameKey } from '../../review/marked.js';
import type { Input } from '../input.js';
import type { CommandRunner } from '../io.js';
import { besideAs, saveFiles, wordFileName } from '../shared/outputs.js';

export const accept = { run: settle('accept') };
export const reject = { run: settle('reject') };

function settle(verdict: Verdict): CommandRunner<Input<'docx accept' | 'docx reject'>> {
  return async (input, io) => {
    const output = wordFileName(input.output ?? input.out ?? besideAs(input.docx, `-${verdict}ed.docx`));
    const docx = await DocxPackage.open(input.docx);
    const authors = await knownAuthors(docx, input.author);
    const settled = await resolveRevisions(docx, (revision) =>
      !authors || authors.includes(nameKey(authorOf(revision))) ? verdict : undefined,
    );
    const remaining = (await revisionsIn(docx)).length;
    await saveFiles(`docx ${verdict}`, [replacement(output, await docx.save())]);
    const done = `${verdict === 'accept' ? 'Accepted' : 'Rejected'} ${count(settled, 'revision')}`;
    io.done(
      { output, [`${verdict}ed`]: settled, remaining },
      () => `${done}${remaining > 0 ? `, leaving ${remaining}` : ''}: ${io.path(output)}`,
    );
  };
}

async function knownAuthors(
  docx: DocxPackage,
  names: readonly string[] | undefined,
): Promise<string[] | undefined> {
  const present = [...new Set((await revisionsIn(docx)).map(authorOf).filter(Boolean))];
  const unknown = names?.find((name) => !present.map(nameKey).includes(nameKey(name)));
  if (unknown === undefined) return names?.map(nameKey);
  throw new RevError('unknown-author', `no revision is by "${unknown}"`, {
    file: docx.file,
    remedy: present.length > 0 ? `Its revisions are by: ${present.join('; ')}.` : 'It has no revisions.',
  });
}

function authorOf({ attributes }: XmlElement): string {
  return attributes['w:author'] ?? '';
}
