// Every route by which a build runs code that came with the project. `rev doctor` lists what a project uses of
// them, and `--no-scripts` closes them all, so a new route belongs here and in docs/building.md.
import { isAbsolute } from 'node:path';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { asList, FORMATS, splitArguments, type Config } from '../project/config.js';
import type { Project } from '../project/project.js';
import { sortPandocArguments } from '../tools/pandoc/code-arguments.js';
import { chooseTool, describeTool } from './render/tool.js';

interface Route {
  /** The setting or the kind of file, as an author knows it. */
  readonly name: string;
  /** What would run. `config` includes the journal's profile. */
  find(config: Config, project: Project): string[];
  /** The settings without it. Absent where there is no document without the code, and the build is then refused. */
  remove?(config: Config): Config;
}

type Steps = Config['postprocess']['all'];
type HasArguments = Pick<Config, 'pandocArgs' | 'pandoc-args'>;

const ROUTES: readonly Route[] = [
  {
    // Quarto and R run the manuscript's chunks, and also its filters, .Rprofile and pre-render scripts.
    name: 'render',
    find(config, { root, sections }) {
      const tool = chooseTool(root, config, sections);
      return tool ? [describeTool(tool)] : [];
    },
  },
  {
    name: 'postprocess',
    find: ({ postprocess }) => Object.values(postprocess).flatMap(scriptsAmong),
    remove(config) {
      const kept = Object.entries(config.postprocess).map(
        ([key, steps]) => [key, editsAmong(steps)] as const,
      );
      return { ...config, postprocess: Object.fromEntries(kept) };
    },
  },
  {
    name: 'pandoc-args',
    find: (config) =>
      [config, ...FORMATS.map((format) => config[format])].flatMap(
        (map) => sortPandocArguments(splitArguments(map)).code,
      ),
    remove: (config) => ({
      ...withPlainArguments(config),
      ...Object.fromEntries(FORMATS.map((format) => [format, withPlainArguments(config[format])])),
    }),
  },
  {
    name: 'pdf.engine',
    // A path may be any program, and LuaLaTeX runs the Lua in a manuscript.
    find: ({ pdf: { engine = '' } }) => (isAbsolute(engine) || /lualatex/i.test(engine) ? [engine] : []),
    remove: (config) => ({ ...config, pdf: { ...config.pdf, engine: undefined } }),
  },
];

/** Each route with what this project runs by it, which may be nothing. */
export function projectCode(config: Config, project: Project): { route: string; runs: string[] }[] {
  return ROUTES.map((route) => ({ route: route.name, runs: [...new Set(route.find(config, project))] }));
}

/** The settings for `--no-scripts`, and a warning for each thing that is left out. */
export function withoutProjectCode(
  all: Config,
  project: Project,
): { config: Config; warnings: Diagnostic[] } {
  const file = project.configFile?.path;
  const warnings: Diagnostic[] = [];
  let config = all;
  for (const route of ROUTES) {
    const runs = [...new Set(route.find(all, project))].join(', ');
    if (runs === '') continue;
    if (!route.remove) {
      throw new RevError(
        'needs-scripts',
        `the document cannot be built without running ${route.name}: ${runs}`,
        {
          file,
          remedy: 'Read that code, and build without --no-scripts if you trust it.',
        },
      );
    }
    config = route.remove(config);
    warnings.push(warning('scripts-skipped', `--no-scripts leaves out of ${route.name}: ${runs}`, { file }));
  }
  return { config, warnings };
}

function scriptsAmong(steps: Steps): string[] {
  return asList(steps)
    .flatMap((step) => (typeof step === 'string' ? step : step.type === 'script' ? step.path : []))
    .filter(Boolean);
}

function editsAmong(steps: Steps): Steps {
  const edits = asList(steps).filter((step) => typeof step !== 'string' && step.type !== 'script');
  return edits.length > 0 ? edits : undefined;
}

function withPlainArguments<Map extends HasArguments>(map: Map): Map {
  return { ...map, 'pandoc-args': undefined, pandocArgs: sortPandocArguments(splitArguments(map)).plain };
}
