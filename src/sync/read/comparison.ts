// A returned Word file, aligned with the text as sent. Notes follow the body in both, and each goes with its mark:
//
//   sent       One.† Two.†  ¶ Ibid. ¶ Ibid. ¶
//   returned   One.† Two.   ¶ Ibid. ¶
//
// The words alone cannot tell which "Ibid." is gone. So the bodies are aligned first,
// and a note is then compared only with the one whose mark its own mark met.
import { appendMatch, type Match } from '../../base/align.js';
import type { Layout } from '../../docx/layout.js';
import type { Revision, WordDocument } from '../../docx/model.js';
import { rejectedText, type RejectedText } from '../../docx/sent-text.js';
import { Sign, streamOf, type Stream } from '../../docx/stream.js';
import type { SentText } from '../../project/snapshots.js';
import { Correspondence, exactPair } from '../../document/align/correspondence.js';
import { solidMatches } from '../../document/align/solid-matches.js';
import { keptMatches } from '../../document/align/tables/matches.js';
import { fold } from '../../document/text.js';

type NoteRange = Layout['notes'][number];

export interface ReturnedFile {
  readonly document: WordDocument;
  readonly stream: Stream;
  readonly returned: RejectedText;
}

export interface Comparison extends ReturnedFile {
  readonly sent: SentText;
  /** From `returned` to `sent`, in order. */
  readonly matches: readonly Match[];
  /** The same, for looking places up. */
  readonly links: Correspondence;
  /** The notes of `returned` whose marks were added with tracking off. */
  readonly added: readonly NoteRange[];
  /** Who is taken to have made the untracked edits. */
  readonly untracked: Revision;
}

export function layOut(document: WordDocument): ReturnedFile {
  const stream = streamOf(document);
  return { document, stream, returned: rejectedText(stream, document) };
}

export function compareWithSent(file: ReturnedFile, sent: SentText, reviewer: string): Comparison {
  const matches = matchesOf(file.returned, sent);
  const links = new Correspondence(matches.map(exactPair));
  const added = file.returned.layout.notes.filter(({ mark }) => links.point(mark, 'right') === undefined);
  return { ...file, sent, matches, links, added, untracked: { author: reviewer, date: undefined } };
}

function matchesOf(returned: RejectedText, sent: SentText): Match[] {
  const [a, b] = [comparable(returned.text), comparable(sent.text)];
  if (a === b) return solidMatches(a, b);
  if (!sent.layout) return keptMatches(a, b);
  const [notesA, notesB] = [returned.layout.notes, sent.layout.notes];
  const matches = keptMatches(a.slice(0, notesA[0]?.start), b.slice(0, notesB[0]?.start));
  const inBody = new Correspondence(matches.map(exactPair));
  const sentByMark = new Map<number | undefined, NoteRange>(notesB.map((note) => [note.mark, note]));
  for (const own of notesA) {
    const other = sentByMark.get(inBody.point(own.mark, 'right'));
    if (!other) continue;
    for (const match of solidMatches(a.slice(own.start, own.end - 1), b.slice(other.start, other.end - 1)))
      appendMatch(matches, { ...match, a: own.start + match.a, b: other.start + match.b });
    appendMatch(matches, { a: own.end - 1, b: other.end - 1, length: 1 });
  }
  return matches;
}

/** Editors keep line breaks, so here one differs from a space. */
function comparable(text: string): string {
  return text.split(Sign.lineBreak).map(fold).join(Sign.lineBreak);
}
