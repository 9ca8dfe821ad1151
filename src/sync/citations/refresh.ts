// A reference manager rewrites every field when a co-author refreshes, adds one citation or switches the style.
// So a field is judged by the works that it cites, never by its words. Before the returned file is compared
// with the text as sent, each rewritten field is put into the form that says what really happened:
//
//   sent        (Roe 2020)      (Li 2021)
//   returned    [1]             [2,3]
//   compared    (Roe 2020)      {deleted (Li 2021)}{inserted [2,3]}
import { warning, type Diagnostic } from '../../base/diagnostics.js';
import { slice } from '../../base/ranges.js';
import { fold } from '../../document/text.js';
import type { Content, Field } from '../../docx/model.js';
import type { SentText } from '../../project/snapshots.js';
import { citationIdentity, parseCitation, type CitationItem } from '../../references/citation.js';
import { differingFacts, isSameAuthorAndYear, type CitedItem } from '../../references/cited-works.js';
import type { Library } from '../../references/fields/library.js';
import { citedItems } from '../../references/fields/read.js';
import { layOut, type ReturnedFile } from '../read/comparison.js';
import type { WorkingCopy } from '../working-copy.js';
import {
  citationFieldOf,
  hasNewCode,
  hasNewRevision,
  pairCitations,
  returnedCitations,
  type PairedCitation,
  type ReturnedCitation,
} from './fields.js';
import { withCitationsInText } from './notes.js';
import { withListAsSent } from './reference-list.js';
import { acceptedText, insert, replace, restore, type Sending } from './rewrite.js';
import { sourceCitations } from './source.js';

export interface SettledFields {
  readonly file: ReturnedFile;
  /** For each field that cites something else now, the author's citation that it replaces. */
  readonly replaced: ReadonlyMap<Field, readonly CitationItem[]>;
  readonly warnings: readonly Diagnostic[];
}

export async function settleFields(
  copy: WorkingCopy,
  returned: ReturnedFile,
  sending: Sending,
): Promise<SettledFields> {
  const { sent } = sending;
  const file = withCitationsInText(returned, sent);
  const sentTexts = new Set(sent.generated.map((range) => fold(slice(sent.text, range))));
  // Mendeley tracks a new field's ends and not its result, which then looks as if it had been sent.
  const isNew = ({ field }: ReturnedCitation): boolean =>
    !sending.isSentKnown && field.inserted !== undefined && !field.deleted;
  const touched = returnedCitations(file).filter((citation) => {
    const { field, contents } = citation;
    const isKnown = sent.fieldCodes ? !hasNewCode(field, sent) : sentTexts.has(fold(acceptedText(contents)));
    return !isKnown || isNew(citation) || contents.some((content) => hasNewRevision(content, sent));
  });
  const standing = touched.filter(
    (citation) => citation.range.start < citation.range.end && !isNew(citation),
  );
  const paired = standing.length > 0 ? pairCitations(standing, file, sent) : [];
  const isUnpaired = (citation: ReturnedCitation): boolean =>
    !paired.some(({ field }) => field === citation.field);
  const added = touched.filter(
    (citation) =>
      isUnpaired(citation) &&
      (citation.range.start === citation.range.end || isNew(citation) || hasNewCode(citation.field, sent)),
  );
  for (const citation of added) insert(citation, sending);
  const replaced = new Map<Field, readonly CitationItem[]>();
  const facts = new Set<string>();
  let isRewritten =
    file !== returned || file.stream.pieces.some(({ content }) => isAddedOrRemoved(content, sent));
  if (paired.length > 0) {
    const [{ library }, sourceOf] = [await copy.library(), sourceCitations(sent, sending.draft())];
    for (const citation of paired) {
      const source = sourceOf(citation.sent);
      if (!source) continue;
      const written = parseCitation(source.markdown);
      if (!citesOtherwise(citation, written, library, sent)) {
        isRewritten = restore(citation, sent) || isRewritten;
        if (hasNewCode(citation.field, sent))
          for (const fact of otherFacts(citation.field, library)) facts.add(fact);
      } else if (!source.isNote) {
        const isNamed = (item: CitedItem): boolean =>
          item.suppressAuthor === true && library.find(item) === written[0]?.key;
        replaced.set(replace(citation, sending, citedItems(citation.field)?.some(isNamed) ?? false), written);
        isRewritten = true;
      }
    }
  }
  const document = withListAsSent(file, sent, isRewritten);
  const remedy = 'If theirs is right, correct the bibliography.';
  return {
    file: paired.length + added.length > 0 || document !== file.document ? layOut(document) : file,
    replaced,
    warnings: [...facts].map((message) => warning('other-reference-data', message, { remedy })),
  };
}

function isAddedOrRemoved(content: Content | undefined, sent: SentText): boolean {
  const field = citationFieldOf(content);
  return field !== undefined && (hasNewCode(field, sent) || hasNewRevision(field, sent));
}

function citesOtherwise(
  citation: PairedCitation,
  written: readonly CitationItem[],
  library: Library,
  sent: SentText,
): boolean {
  const cited = citedItems(citation.field);
  if (!cited) return false;
  const looksAsSent = fold(slice(sent.text, citation.sent)).endsWith(fold(acceptedText(citation.contents)));
  // The author may have renamed a key or corrected a title since.
  const standIn = (item: CitedItem, found: string | undefined): string | undefined =>
    written.find(({ key }) => {
      const work = library.work(key);
      return work ? found === undefined && isSameAuthorAndYear(work, item.item) : found !== undefined;
    })?.key;
  const items = cited.map((item) => {
    const found = library.find(item);
    const isWritten = written.some(({ key }) => key === found);
    return { ...item, key: (isWritten || !looksAsSent ? found : (standIn(item, found) ?? found)) ?? '' };
  });
  return citationIdentity(items) !== citationIdentity(written);
}

function otherFacts(field: Field, library: Library): string[] {
  return (citedItems(field) ?? []).flatMap((cited) => {
    const work = library.work(library.find(cited) ?? '');
    const facts = work ? differingFacts(cited.item, work) : [];
    return facts.length > 0
      ? `a co-author's library has other data for @${work?.id}: ${facts.join(', ')}`
      : [];
  });
}
