import { statSync } from 'node:fs';
import { errorCode } from '../base/diagnostics.js';

/** Differs once any of the files has been saved, made or removed. Unlike file events, it works on every kind of disk. */
export function stampOf(paths: Iterable<string>): string {
  return [...paths].map((path) => `${path} ${stateOf(path)}`).join('\n');
}

function stateOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent';
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    return code;
  }
}
