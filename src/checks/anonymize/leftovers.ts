// What may still give the authors away, and takes a person to judge.
import { warning, type Diagnostic, type DiagnosticDetails } from '../../base/diagnostics.js';
import { locator } from '../../base/lines.js';
import { readBibliography } from '../../references/bibliography.js';
import { familyNames } from '../../references/csl-item.js';
import { bibliographyFiles } from '../citations.js';
import { citationUses, type CheckedFiles } from '../manuscript.js';
import type { Identity } from './identity.js';

/** Surnames, self-citations and addresses that are still in a file of the copy. */
export function leftovers(file: string, text: string, identity: Identity): Diagnostic[] {
  const locate = locator(text);
  const surnames = identity.surnamesIn(text).flatMap(({ 0: surname, index }) => {
    const key = /@[\w:-]*$/.test(text.slice(Math.max(0, index - surname.length), index));
    const details = { file, ...locate(index) };
    if (key) return selfCitation(surname, details);
    return /^\p{Ll}/u.test(surname) && /\s/.test(text[index - 1] ?? ' ')
      ? []
      : warning('possible-identity', `"${surname}" is an author's surname`, details);
  });
  const addresses = [...text.matchAll(/(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/g)].map(
    ({ 0: address, index }) =>
      warning('possible-identity', `"${address}" is an e-mail address`, { file, ...locate(index) }),
  );
  return [...surnames, ...addresses];
}

/** Cited works by an author whose keys do not show it. */
export async function unnamedSelfCitations(
  { project, documents }: CheckedFiles,
  identity: Identity,
): Promise<Diagnostic[]> {
  const cited = new Set(citationUses(documents).map(({ key }) => key));
  const { entries } = await readBibliography(bibliographyFiles(project));
  return entries.flatMap(({ key, csl, file, line }) => {
    const surname = identity.surnamesIn(familyNames(csl).join(' '))[0]?.[0];
    if (!surname || !cited.has(key) || identity.surnamesIn(key).length > 0) return [];
    return selfCitation(surname, { file, line });
  });
}

function selfCitation(surname: string, place: DiagnosticDetails): Diagnostic {
  const remedy = 'Refer to it in the third person.';
  return warning('self-citation', `this may be an author's own work ("${surname}")`, { ...place, remedy });
}
