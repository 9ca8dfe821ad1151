// What a Word file looked like when it was sent: its sources and its text.
//
//   .rev/snapshots/<id>.json.gz     the sent text, and the hash of each source
//   .rev/sources/<hash>.json.gz     one version of one section, shared between snapshots
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import type { Diagnostic } from '../base/diagnostics.js';
import * as disk from '../base/disk.js';
import { contentHash } from '../base/hash.js';
import { isFolder, writeGenerated } from './files.js';
import { encodeState, readState, statePath, type Stored } from './state.js';

const VERSION = 1;
const ENDING = '.json.gz';
const DAY_MS = 86_400_000;
/**
 * A snapshot goes only when it is older than any review is likely to last and many newer ones exist.
 * `most` bounds the folder when something builds in a loop, and drops first those that a rebuild soon replaced.
 */
const KEEP = { newest: 200, days: 730, most: 2000 };

/** The custom document property that names a Word file's snapshot. */
export const SNAPSHOT_PROPERTY = 'rev-snapshot';

const range = { start: v.number(), end: v.number() };
const SentTextSchema = v.object({
  /** The text with all revisions rejected, as `docx/stream.ts` lays it out. */
  text: v.string(),
  /** Stretches that are not plain, with their `Style` bits and link target. */
  styles: v.array(v.object({ ...range, style: v.number(), link: v.optional(v.string()) })),
  /** Citations, references and other fields. */
  generated: v.array(v.object(range)),
  /** The characters of each equation, in order. */
  equations: v.array(v.string()),
  /** Tracked changes that the file held when it was sent. */
  changes: v.array(v.object({ ...range, text: v.string(), author: v.string() })),
  /** Likewise, tracked changes of formatting, of a link, or inside an equation. */
  reformatted: v.array(v.object({ ...range, author: v.string() })),
  comments: v.array(v.object({ author: v.string(), text: v.string(), resolved: v.boolean() })),
  /** A hash of the code of each reference manager's field. Older snapshots lack it, and the layout. */
  fieldCodes: v.optional(v.array(v.string())),
  /** The checksum of each picture, in order. Older snapshots lack it. */
  pictures: v.optional(v.array(v.string())),
  /** All hidden text, which is no part of `text`. Older snapshots lack it, and have that text as prose. */
  hidden: v.optional(v.string()),
  /** Older snapshots lack it. */
  layout: v.optional(
    v.object({
      /** Where each heading and list item starts, with its `ParagraphKind`. */
      kinds: v.array(v.object({ start: v.number(), kind: v.union([v.number(), v.string()]) })),
      /** The lines of each note, and the offset of its mark. */
      notes: v.array(v.object({ ...range, mark: v.number() })),
    }),
  ),
});
const StoredSchema = v.object({
  changes: v.picklist(['accept', 'reject']),
  sources: v.array(v.object({ name: v.string(), hash: v.pipe(v.string(), v.hexadecimal()) })),
  sent: SentTextSchema,
  created: v.optional(v.string()),
});

export type SentText = v.InferOutput<typeof SentTextSchema>;

export interface Snapshot {
  /** The sections as they were on disk, marks included. */
  readonly sources: readonly { readonly name: string; readonly text: string }[];
  /** How pending marks read in `sent.text`: accepted in a clean build, rejected where they went out as revisions. */
  readonly changes: 'accept' | 'reject';
  readonly sent: SentText;
  /** The creation date in the first Word file with this content. No older file was made from it. */
  readonly created?: string;
}

/** Stores the snapshot and returns its id. */
export function saveSnapshot(root: string, snapshot: Snapshot): string {
  const store = (folder: string, id: string, value: object): string => {
    const path = statePath(root, folder, id + ENDING);
    writeGenerated(path, encodeState(path, VERSION, value));
    return id;
  };
  const sources = snapshot.sources.map(({ name, text }) => {
    const hash = contentHash(text);
    return {
      name,
      hash: readSource(root, hash).value?.text === text ? hash : store('sources', hash, { text }),
    };
  });
  const stored = { changes: snapshot.changes, sources, sent: snapshot.sent };
  const id = contentHash(JSON.stringify(stored));
  store('snapshots', id, { ...stored, created: readStored(root, id).value?.created ?? snapshot.created });
  disk.attempt(() => pruneSnapshots(root));
  return id;
}

/** Marks a snapshot as sent again, for a build that was skipped. False when it no longer exists. */
export function touchSnapshot(root: string, id: string): boolean {
  const path = statePath(root, 'snapshots', id + ENDING);
  if (!existsSync(path)) return false;
  disk.setTimes(path, { atime: new Date(), mtime: new Date() });
  return true;
}

/** Newest first. */
export function listSnapshots(root: string): { id: string; time: number }[] {
  const folder = statePath(root, 'snapshots');
  return (isFolder(folder) ? readdirSync(folder) : [])
    .filter((name) => /^[\da-f]+\.json\.gz$/.test(name))
    .map((name) => ({ id: name.slice(0, -ENDING.length), time: statSync(join(folder, name)).mtimeMs }))
    .sort((a, b) => b.time - a.time);
}

export function readWithoutSources(root: string, id: string): Omit<Snapshot, 'sources'> | undefined {
  return readStored(root, id).value;
}

export function loadSnapshot(root: string, id: string): { snapshot?: Snapshot; warnings: Diagnostic[] } {
  const { value, warnings } = readStored(root, id);
  if (!value) return { warnings };
  const sources = [];
  for (const { name, hash } of value.sources) {
    const source = readSource(root, hash);
    if (!source.value) return { warnings: source.warnings };
    sources.push({ name, text: source.value.text });
  }
  return { snapshot: { ...value, sources }, warnings };
}

function readSource(root: string, hash: string): Stored<{ text: string }> {
  return readState(statePath(root, 'sources', hash + ENDING), VERSION, v.object({ text: v.string() }));
}

function readStored(
  root: string,
  id: string,
): { value?: v.InferOutput<typeof StoredSchema>; warnings: Diagnostic[] } {
  // The id comes from a file that somebody sent, so it must not be able to name a path.
  if (!/^[\da-f]{1,64}$/.test(id)) return { warnings: [] };
  return readState(statePath(root, 'snapshots', id + ENDING), VERSION, StoredSchema);
}

function pruneSnapshots(root: string): void {
  const all = listSnapshots(root);
  const older = all
    .map((snapshot, index) => ({ ...snapshot, lifetime: (all[index - 1]?.time ?? Infinity) - snapshot.time }))
    .slice(KEEP.newest);
  const isExpired = ({ time }: { time: number }): boolean => Date.now() - time > KEEP.days * DAY_MS;
  const recent = older.filter((snapshot) => !isExpired(snapshot)).sort((a, b) => b.lifetime - a.lifetime);
  // Going a tenth below the bound keeps the sweep of unused sources rare.
  const surplus = all.length > KEEP.most ? recent.slice(0.9 * KEEP.most - KEEP.newest) : [];
  const doomed = [...older.filter(isExpired), ...surplus];
  if (doomed.length === 0) return;
  for (const { id } of doomed) disk.remove(statePath(root, 'snapshots', id + ENDING));
  const used = new Set(
    listSnapshots(root).flatMap(
      ({ id }) => readStored(root, id).value?.sources.map(({ hash }) => hash + ENDING) ?? [],
    ),
  );
  for (const name of readdirSync(statePath(root, 'sources'))) {
    if (!used.has(name)) disk.remove(statePath(root, 'sources', name));
  }
}
