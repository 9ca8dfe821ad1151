// The words of captions and references.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { crossrefKeys, type WrittenConfig } from './config-schema.js';
import { resolveConfig, type Config } from './config.js';
import type { Project } from './project.js';
import { isTranslated, termsOf } from './terms.js';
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
  // Its many other keys are pandoc-crossref's, so they earn no warning.
  const own = existsSync(path) ? readSettings(readTextFile(path), settings(crossrefKeys)).value : {};
  return resolveConfig({ crossref: config.crossref }, translated(config), { crossref: own }, project.written)
    .crossref;
}

/** A journal's words are English, so the language comes before them. */
function translated(config: Config): WrittenConfig {
  if (!isTranslated(config)) return {};
  const { figure, table, equation, section, ...plural } = termsOf(config);
  return {
    crossref: {
      figureTitle: figure,
      tableTitle: table,
      figPrefix: [figure, plural.figures ?? figure],
      tblPrefix: [table, plural.tables ?? table],
      eqnPrefix: [equation, plural.equations ?? equation],
      secPrefix: [section, plural.sections ?? section],
    },
  };
}
