// The words of captions and references.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { crossrefKeys } from '../project/config-schema.js';
import { resolveConfig, type Config } from '../project/config.js';
import { readTextFile } from '../project/text-file.js';
import { readSettings, settings } from '../project/yaml.js';
import type { Job } from './types.js';

/** A crossref.yaml, as pandoc-crossref reads it, lies over the journal's words and under those that rev.yaml sets. */
export function crossrefSettings({ project, config, inputs }: Job): Config['crossref'] {
  const path = join(project.root, 'crossref.yaml');
  inputs.add(path);
  if (!existsSync(path)) return config.crossref;
  // Its many other keys are pandoc-crossref's, so they earn no warning.
  const { value } = readSettings(readTextFile(path), settings(crossrefKeys));
  return resolveConfig({ crossref: config.crossref }, { crossref: value }, project.written).crossref;
}
