// The words of captions and references.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { crossrefKeys } from './config-schema.js';
import { resolveConfig, type Config } from './config.js';
import type { Project } from './project.js';
import { readTextFile } from './text-file.js';
import { readSettings, settings } from './yaml.js';

/** `config` has a journal's settings, and `inputs` collects the files that are read. */
interface Context {
  readonly project: Project;
  readonly config: Config;
  readonly inputs?: Set<string>;
}

/** A crossref.yaml, as pandoc-crossref reads it, lies over the journal's words and under those that rev.yaml sets. */
export function crossrefSettings({ project, config, inputs }: Context): Config['crossref'] {
  const path = join(project.root, 'crossref.yaml');
  inputs?.add(path);
  if (!existsSync(path)) return config.crossref;
  // Its many other keys are pandoc-crossref's, so they earn no warning.
  const { value } = readSettings(readTextFile(path), settings(crossrefKeys));
  return resolveConfig({ crossref: config.crossref }, { crossref: value }, project.written).crossref;
}
