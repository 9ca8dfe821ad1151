// Builds whenever something that the build reads has changed. File events only wake the loop; what changed is
// decided by content. So saves during a build, however many, lead to one more, and our own outputs to none.
import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watch, type FSWatcher } from 'chokidar';
import { RevError } from '../base/diagnostics.js';
import { contentHash } from '../base/hash.js';
import { readBytes, realTarget } from '../project/files.js';
import { CONFIG_FILE, openProject } from '../project/project.js';
import { readSectionsFile, SECTIONS_FILE } from '../project/sections.js';

export interface WatchOptions {
  /** Runs one build, and passes `onInputs` on to it. `changed` is empty the first time. */
  readonly build: (changed: readonly string[], onInputs: (paths: readonly string[]) => void) => Promise<void>;
  /** The system refused to watch something. */
  readonly onProblem: (error: unknown) => void;
  readonly signal: AbortSignal;
}

/** Editors and plotting scripts write a file in several steps. A build waits until it has been quiet so long. */
const SETTLE_MS = 150;

/** Ends when the signal is aborted, after any build under way. */
export async function watchProject(root: string, { build, onProblem, signal }: WatchOptions): Promise<void> {
  const alarm = new Alarm();
  signal.addEventListener('abort', alarm.ring);
  // Never forgotten: a build that fails early does not get as far as naming its figures.
  const inputs = new Set<string>();
  const sources = (): string[] => [...new Set([...manuscriptFiles(root), ...inputs])];
  let changed: string[] = [];
  while (!signal.aborted) {
    const started = Date.now();
    const built = new Map(sources().map((path) => [path, contentOf(path)]));
    await build(changed, (paths) => paths.forEach((path) => inputs.add(path)));
    for (const path of inputs)
      if (!built.has(path) && !writtenSince(path, started)) built.set(path, contentOf(path));

    for (changed = []; changed.length === 0 && !signal.aborted;) {
      // A new watcher each time takes in the folders that have appeared since the last.
      const watcher = await watchFiles(root, sources(), alarm.ring, onProblem);
      const differing = (): string[] =>
        [...new Set([...sources(), ...built.keys()])].filter((path) => built.get(path) !== contentOf(path));
      if (differing().length === 0) await alarm.rung();
      do await sleep(SETTLE_MS);
      while (alarm.reset() && !signal.aborted);
      await watcher.close();
      changed = differing();
    }
  }
}

/** Remembers a ring that came while nobody was waiting. */
class Alarm {
  private ringing = false;
  private wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.ringing = true;
    this.wake?.();
  };

  async rung(): Promise<void> {
    if (!this.ringing) await new Promise<void>((wake) => (this.wake = wake));
    this.ringing = false;
  }

  /** True if it rang since the last look. */
  reset(): boolean {
    const rang = this.ringing;
    this.ringing = false;
    return rang;
  }
}

/** Watches folders, not files, since a file may be missing yet or be saved by replacing it. */
async function watchFiles(
  root: string,
  paths: readonly string[],
  onEvent: () => void,
  onProblem: WatchOptions['onProblem'],
): Promise<FSWatcher> {
  const files = paths.flatMap((path) => [path, realTarget(path)]);
  const matters = (path: string): boolean =>
    files.some((file) => file === path || file.startsWith(path + sep)) ||
    (dirname(path) === root && /\.md$/i.test(path));
  const watcher = watch([...new Set(files.map(nearestFolder))], {
    depth: 0,
    ignoreInitial: true,
    ignored: (path) => !matters(resolve(path)),
  });
  watcher.on('all', onEvent).on('error', onProblem);
  await new Promise<void>((ready) => watcher.once('ready', ready));
  return watcher;
}

function nearestFolder(path: string): string {
  const folder = dirname(path);
  return existsSync(folder) || folder === path ? folder : nearestFolder(folder);
}

/** The settings, the bibliography and the sections, those listed but missing too. Broken settings give only themselves. */
function manuscriptFiles(root: string): string[] {
  const settings = [CONFIG_FILE, SECTIONS_FILE].map((name) => join(root, name));
  try {
    const { sections, written, config } = openProject(root);
    const listed =
      written.sections ?? readSectionsFile(join(root, SECTIONS_FILE)).entries.map(({ name }) => name);
    return [
      ...settings,
      ...[...sections, ...listed, ...config.bibliography].map((name) => resolve(root, name)),
    ];
  } catch (error) {
    if (error instanceof RevError) return settings;
    throw error;
  }
}

/** A file that cannot be read is described by the reason, so that its return counts as a change. */
function contentOf(path: string): string {
  try {
    return contentHash(readBytes(path));
  } catch (error) {
    if (error instanceof RevError) return error.message;
    throw error;
  }
}

function writtenSince(path: string, time: number): boolean {
  return existsSync(path) && statSync(path).ctimeMs > time;
}
