// Which draft a returned Word file was made from.
import { warning } from '../../base/diagnostics.js';
import {
  listSnapshots,
  loadSnapshot,
  readWithoutSources,
  SNAPSHOT_PROPERTY,
  type SentText,
  type Snapshot,
} from '../../project/snapshots.js';
import type { ReviewReport } from '../report.js';
import { fold } from '../../document/text.js';
import type { ReturnedFile } from './comparison.js';

/** The share of its phrases, or of its pairs of words, that a file without an id must have in common with a snapshot. */
const SIMILAR = { phrases: 0.6, pairs: 0.85 };
const MINUTE_MS = 60_000;

export interface BaselineOptions {
  /** Gives the text as sent, in place of a snapshot. */
  readonly base?: (file: ReturnedFile) => SentText;
  /** The text as sent, for a file that names no snapshot and resembles none. */
  readonly lastResort?: SentText;
}

interface Baseline extends Pick<ReviewReport, 'basis' | 'warnings'> {
  readonly sent?: SentText;
  readonly snapshot?: Snapshot;
}

export function findBaseline(
  root: string,
  file: ReturnedFile,
  path: string,
  { base, lastResort }: BaselineOptions,
): Baseline {
  if (base) return { sent: base(file), basis: 'base', warnings: [] };
  const named = file.document.properties.get(SNAPSHOT_PROPERTY);
  // A file that names a draft we do not have was built elsewhere. A similar draft of ours would be the wrong one.
  const id = named ?? mostSimilar(root, file);
  if (id === undefined) return { sent: lastResort, basis: lastResort ? 'base' : 'source', warnings: [] };
  const { snapshot, warnings } = loadSnapshot(root, id);
  if (snapshot) return { sent: snapshot.sent, snapshot, basis: named ? 'snapshot' : 'similar', warnings };
  const missing = warning(
    'no-snapshot',
    'the draft that this file was built from is not in .rev/, so it is compared with today’s text',
    { file: path },
  );
  return { basis: 'source', warnings: [...warnings, missing] };
}

function mostSimilar(root: string, file: ReturnedFile): string | undefined {
  // Two drafts may differ only in a picture.
  const phrasesOf = ({ text, pictures = [] }: SentText): Set<string> =>
    new Set([...fold(text).split(/[.,;\n。，]\s*/), ...pictures]);
  const size = (phrases: Iterable<string>): number =>
    [...phrases].reduce((sum, phrase) => sum + phrase.length, 0);
  const returned = phrasesOf(file.returned);
  let best: { id: string; score: number; text: string } | undefined;
  for (const { id } of listSnapshots(root)) {
    const snapshot = readWithoutSources(root, id);
    // Against a later draft, the author's own edits would look like the reviewer's, in reverse.
    if (!snapshot || isBefore(file.document.created, snapshot.created)) continue;
    const sent = phrasesOf(snapshot.sent);
    const score =
      size([...sent].filter((phrase) => returned.has(phrase))) / Math.max(size(sent), size(returned), 1);
    if (score > (best?.score ?? 0)) best = { id, score, text: snapshot.sent.text };
    if (score === 1) break;
  }
  const isSimilar =
    best && (best.score >= SIMILAR.phrases || sharedPairs(best.text, file.returned.text) >= SIMILAR.pairs);
  return isSimilar ? best?.id : undefined;
}

/** One new word spoils a whole phrase, which counts for much in a short text. It spoils only two pairs of words. */
function sharedPairs(first: string, second: string): number {
  const pairsOf = (text: string): Set<string> =>
    new Set(
      fold(text)
        .split(/\s+/)
        .map((word, index, words) => `${words[index - 1]} ${word}`),
    );
  const [a, b] = [pairsOf(first), pairsOf(second)];
  return [...a].filter((pair) => b.has(pair)).length / Math.max(a.size, b.size);
}

/** Word keeps a creation time in whole minutes, so such a time may stand for any moment of its minute. */
function isBefore(created = '', other = ''): boolean {
  const time = Date.parse(created);
  return (time % MINUTE_MS === 0 ? time + MINUTE_MS - 1 : time) < Date.parse(other);
}
