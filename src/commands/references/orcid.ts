import * as yaml from 'js-yaml';
import { RevError } from '../../base/diagnostics.js';
import { fetchOrcid, requireOrcid, type OrcidProfile } from '../../references/services/orcid.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run(input: Input<'orcid'>, io: Io): Promise<void> {
  const id = requireOrcid(input.orcid);
  const profile = await fetchOrcid(id);
  const { orcid, name, affiliation, email, works } = profile;
  if (orcid !== id) io.note(`The record ${id} was merged into ${orcid}.`);
  const snippets = {
    ...(input.yaml ? { yaml: authorItem(profile) } : {}),
    ...(input.badge ? { badge: badge(orcid) } : {}),
  };
  const data = { orcid, name: name ?? null, affiliation: affiliation ?? null, email: email ?? null, works };
  const rows = Object.entries({
    Name: name,
    ORCID: orcid,
    Affiliation: affiliation,
    Email: email,
    Works: works,
  });
  io.report({ ...data, ...snippets }, () =>
    input.yaml || input.badge
      ? Object.values(snippets).join('\n\n')
      : io.table(rows.map(([label, value]) => [`${label}:`, value ?? io.style.dim('none given')])),
  );
}

/** Indented to stand under `authors:` in rev.yaml. */
function authorItem({ name, affiliation, email, orcid }: OrcidProfile): string {
  if (name === undefined) {
    throw new RevError('private-orcid', `the ORCID record ${orcid} keeps its name private`, {
      remedy: 'Write the author into rev.yaml yourself.',
    });
  }
  const item = yaml.dump([{ name, affiliation, email, orcid }], { lineWidth: -1 });
  return item.trimEnd().replace(/^/gm, '  ');
}

/** shields.io takes a single hyphen as the end of a field. */
function badge(orcid: string): string {
  const image = `https://img.shields.io/badge/ORCID-${orcid.replaceAll('-', '--')}-a6ce39`;
  return `[![ORCID](${image})](https://orcid.org/${orcid})`;
}
