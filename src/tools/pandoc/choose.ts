// Which pandoc does the work: the system's, or the WebAssembly build that comes with rev.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { findProgram, run } from '../run.js';
import type { Pandoc } from './types.js';

/** Our filters use the Lua interface that came with this version. */
const OLDEST = { major: 2, minor: 17 };

export interface PandocInfo extends Pandoc {
  readonly version: string;
  /** Why the system's pandoc is passed over, when there is one. */
  readonly passedOver?: string;
}

/** The pandoc to try first. It starts no program, so it does not know whether the system's is too old. */
export function preferredPandoc(): Pandoc {
  const wanted = process.env['REV_PANDOC'] || undefined;
  if (wanted !== undefined && wanted !== 'system' && wanted !== 'embedded') {
    throw new RevError('bad-environment', `REV_PANDOC is "${wanted}"`, {
      remedy: 'Set it to system or embedded, or unset it.',
    });
  }
  const path = wanted === 'embedded' ? undefined : findProgram('pandoc');
  if (path !== undefined) return { kind: 'system', path };
  if (wanted !== 'system') return embeddedPandoc();
  throw new RevError('no-pandoc', 'REV_PANDOC is "system", but there is no pandoc on PATH', {
    remedy: 'Install pandoc, or unset REV_PANDOC to use the one that comes with rev.',
  });
}

/** The pandoc that will be used, with its version. */
export async function pandocInfo(): Promise<PandocInfo> {
  const preferred = preferredPandoc();
  if (preferred.kind === 'embedded') return embeddedPandoc();
  const banner = (await run(preferred.path, ['--version'])).stdout.toString();
  const version = /^pandoc\S* (\d+(?:\.\d+)+)/.exec(banner)?.[1];
  const [major = 0, minor = 0] = version?.split('.').map(Number) ?? [];
  if (version && (major - OLDEST.major || minor - OLDEST.minor) >= 0) return { ...preferred, version };
  const passedOver = version
    ? `pandoc ${version} is older than ${OLDEST.major}.${OLDEST.minor}`
    : `${preferred.path} does not report a version`;
  if (process.env['REV_PANDOC'] !== 'system') return { ...embeddedPandoc(), passedOver };
  throw new RevError('old-pandoc', passedOver, {
    remedy: 'Install a newer pandoc, or unset REV_PANDOC to use the one that comes with rev.',
  });
}

export function embeddedPandoc(): PandocInfo {
  const sources = dirname(createRequire(import.meta.url).resolve('pandoc-wasm'));
  const version = readFileSync(join(sources, '..', 'pandoc-version.txt'), 'utf8').trim();
  return { kind: 'embedded', path: join(sources, 'pandoc.wasm'), version };
}
