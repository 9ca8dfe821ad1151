// A reference list that the reference manager made anew says nothing that its citations do not.
import { runsOf } from '../../base/lists.js';
import { slice, type Range } from '../../base/ranges.js';
import { fold } from '../../document/text.js';
import {
  isContent,
  type Content,
  type Item,
  type Paragraph,
  type WordBlock,
  type WordDocument,
} from '../../docx/model.js';
import type { SentText } from '../../project/snapshots.js';
import { isReferenceListField } from '../../references/fields/read.js';
import type { ReturnedFile } from '../read/comparison.js';
import { hasNewRevision, sentContents } from './fields.js';

/**
 * The document with its list as it was sent, if it was regenerated: `isRewritten` says that citations were.
 * An entry that someone corrected under tracking stays, so that the correction arrives.
 */
export function withListAsSent(
  { document }: ReturnedFile,
  sent: SentText,
  isRewritten: boolean,
): WordDocument {
  const entries = document.body.filter(isEntry);
  const [first, last] = [entries[0], entries.at(-1)];
  const like = first?.items.find(isListed);
  const isReplaced = entries.every((entry) =>
    listed(entry).every(({ inserted, deleted }) => inserted ?? deleted),
  );
  const wentOutTracked = entries
    .flatMap(listed)
    .some((content) => (content.inserted ?? content.deleted) && !hasNewRevision(content, sent));
  if (!first || !last || !like || wentOutTracked || !(isRewritten || isReplaced)) return document;
  const lines = sentList(sent, entries.map((entry) => textOf(listed(entry))).join(' '));
  const corrected = new Map(entries.filter(isCorrected).map((entry) => [rejectedWords(entry), entry]));
  const sentWords = lines.map((line) => wordsOf(slice(sent.text, line)).join(' '));
  if (lines.length === 0 || [...corrected.keys()].some((words) => !sentWords.includes(words)))
    return document;

  const fields = like.fields.map((field) => ({ ...field, inserted: undefined, deleted: undefined }));
  const restored = lines.map((line, index): Paragraph => {
    const items = sentContents(sent, line, { ...like, fields });
    return (
      corrected.get(sentWords[index] ?? '') ?? { ...first, inserted: undefined, deleted: undefined, items }
    );
  });
  // Comments, and text that is not the list's, stay as near as can be to where they were.
  entries.forEach((entry, index) => {
    const others = isCorrected(entry) ? [] : entry.items.filter((item) => !isListed(item));
    (entry === last ? restored.at(-1) : (restored[index] ?? restored.at(-1)))?.items.push(...others);
  });
  const body = document.body.flatMap((block): WordBlock[] =>
    block === first ? restored : isEntry(block) ? [] : [block],
  );
  return { ...document, body };
}

function isListed(item: Item): item is Content {
  return isContent(item) && item.fields.some(isReferenceListField);
}

function isEntry(block: WordBlock): block is Paragraph {
  return block.kind === 'paragraph' && block.items.some(isListed);
}

function listed({ items }: Paragraph): Content[] {
  return items.filter(isListed);
}

function isCorrected(entry: Paragraph): boolean {
  const tracked = listed(entry).filter(({ inserted, deleted }) => inserted ?? deleted);
  return tracked.length > 0 && tracked.length < listed(entry).length;
}

function rejectedWords(entry: Paragraph): string {
  return wordsOf(textOf(listed(entry).filter(({ inserted }) => !inserted))).join(' ');
}

function textOf(contents: readonly Content[]): string {
  return contents.map((content) => (content.kind === 'text' ? content.text : ' ')).join('');
}

function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Of the runs of wholly generated lines, which may be a table of contents too, the one that reads most like `text`. */
function sentList({ text: sentText, generated }: SentText, text: string): Range[] {
  const lines = generated.filter(
    ({ start, end }) => (sentText[start - 1] ?? '\n') === '\n' && sentText[end] === '\n',
  );
  const words = new Set(wordsOf(text));
  const shared = (run: readonly Range[]): number =>
    run.flatMap((line) => wordsOf(slice(sentText, line))).filter((word) => words.has(word)).length;
  const runs = runsOf(lines, (previous, line) => previous.end + 1 === line.start).filter(
    (run) => shared(run) > 0,
  );
  return runs.sort((a, b) => shared(b) - shared(a))[0] ?? [];
}
