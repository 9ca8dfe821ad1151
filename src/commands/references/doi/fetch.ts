import { RevError } from '../../../base/diagnostics.js';
import { fetchBibtex } from '../../../references/doi-add.js';
import { requireDoi } from '../../../references/doi.js';
import { freeKey } from '../../../references/new-entry.js';
import { DoiOrg } from '../../../references/services/doi-org.js';
import type { Input } from '../../input.js';
import type { Io } from '../../io.js';

export async function run({ input }: Input<'doi'>, io: Io): Promise<void> {
  if (input.length === 0)
    throw new RevError('usage', '`doi fetch` needs a DOI', { remedy: 'Run `rev doi fetch 10.1000/xyz123`.' });
  const service = new DoiOrg();
  const entries: { doi: string; key: string; bibtex: string }[] = [];
  for (const doi of input.map(requireDoi)) {
    const draft = await fetchBibtex(service, doi);
    const key = freeKey(
      draft.key,
      entries.map((entry) => entry.key),
    );
    entries.push({ doi, key, bibtex: draft.withKey(key) });
  }
  io.report({ entries }, () => entries.map(({ bibtex }) => bibtex).join('\n\n'));
}
