// `~/.rev-doi-cache.json`: what doi.org said about each DOI in the last week, in docrev's format.
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { diagnosticOf, type Diagnostic } from '../base/diagnostics.js';
import { writeGenerated } from '../project/files.js';
import { encodeState, readState } from '../project/state.js';
import { doiIdentity } from './doi.js';
import { listOf, maybe } from './services/client.js';
import type { DoiResolution } from './services/doi-org.js';

const VERSION = 1;
const LIFE_MS = 7 * 24 * 60 * 60 * 1000;
/** Past this many, the oldest answers go. */
const MOST_ENTRIES = 10_000;

const text = v.fallback(v.string(), '');
const Entry = v.object({
  timestamp: v.number(),
  result: v.looseObject({
    valid: v.boolean(),
    metadata: maybe(
      v.object({
        title: text,
        authors: listOf(v.string()),
        year: maybe(v.number()),
        journal: text,
        type: text,
      }),
    ),
  }),
});
const Schema = v.object({ entries: v.record(v.string(), maybe(Entry)) });

export class DoiCache {
  readonly warnings: Diagnostic[] = [];
  private readonly path = join(homedir(), '.rev-doi-cache.json');
  private readonly entries = new Map<string, v.InferOutput<typeof Entry>>();
  private writable = true;
  private changed = false;

  constructor() {
    this.orWarn(() => {
      const { value, warnings } = readState(this.path, VERSION, Schema);
      this.warnings.push(...warnings);
      for (const [doi, entry] of Object.entries(value?.entries ?? {})) {
        if (entry && Math.abs(Date.now() - entry.timestamp) < LIFE_MS)
          this.entries.set(doiIdentity(doi), entry);
      }
    });
  }

  get(doi: string): DoiResolution | undefined {
    const result = this.entries.get(doiIdentity(doi))?.result;
    return (
      result && (result.valid ? { kind: 'registered', work: result.metadata } : { kind: 'unregistered' })
    );
  }

  set(doi: string, resolution: DoiResolution): void {
    const result = storedResult(resolution);
    if (!result) return;
    this.entries.set(doiIdentity(doi), { result, timestamp: Date.now() });
    this.changed = true;
  }

  save(): void {
    if (!this.changed || !this.writable) return;
    const newest = [...this.entries].sort(([, a], [, b]) => b.timestamp - a.timestamp).slice(0, MOST_ENTRIES);
    const bytes = encodeState(this.path, VERSION, { entries: Object.fromEntries(newest) });
    this.orWarn(() => writeGenerated(this.path, bytes));
    this.changed = false;
  }

  /** A cache that cannot be used only makes the check slower. */
  private orWarn(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.warnings.push({ ...diagnosticOf(error), severity: 'warning' });
      this.writable = false;
    }
  }
}

/** Only full answers are kept: one without metadata may come from a passing failure of the agency. */
function storedResult(resolution: DoiResolution): v.InferOutput<typeof Entry>['result'] | undefined {
  if (resolution.kind === 'unregistered')
    return { valid: false, error: 'DOI not found', metadata: undefined };
  if (resolution.kind === 'unreachable' || !resolution.work) return undefined;
  const { work } = resolution;
  return { valid: true, source: 'doi.org', metadata: { ...work, authors: [...work.authors] } };
}
