// What a build here would use, and what would get in its way.
import { resolve } from 'node:path';
import { diagnosticOf, warning, type Diagnostic } from '../base/diagnostics.js';
import { count } from '../base/words.js';
import { chooseEngine } from '../build/pdf/engine.js';
import { projectCode } from '../build/project-code.js';
import { placeOfSetting } from '../build/settings.js';
import { resolveConfig, type Config } from '../project/config.js';
import { isFile } from '../project/files.js';
import { chooseJournal } from '../project/journals/journals.js';
import { findRoot, openProject, readSections, type Project } from '../project/project.js';
import { bibliographyPaths, readBibliographyKeys } from '../references/bibliography.js';
import { resolveStyle } from '../references/csl/resolve.js';
import { findLatex } from '../tools/latex.js';
import { findLibreOffice } from '../tools/libreoffice.js';
import { pandocInfo } from '../tools/pandoc/index.js';
import { findProgram } from '../tools/run.js';

export interface Checkup {
  readonly name: string;
  readonly detail: string;
  /** For a tool: whether the system has it, rather than rev making do without. */
  readonly installed?: boolean;
  readonly problems?: readonly Diagnostic[];
}

export interface Examination {
  readonly tools: readonly Checkup[];
  /** Empty outside a project. */
  readonly project: readonly Checkup[];
}

type Found = Omit<Checkup, 'name'>;

interface Settings {
  readonly project: Project;
  /** rev.yaml's, over the journal's. */
  readonly config: Config;
}

const OLDEST_NODE = 20;

export async function examine(folder: string): Promise<Examination> {
  const { settings, findings } =
    findRoot(folder) === undefined ? { findings: [] } : await examineProject(folder);
  return { tools: await examineTools(settings ?? defaultSettings(folder)), project: findings };
}

/** Outside a project, or with a broken rev.yaml, the tools are those that the defaults choose. */
function defaultSettings(root: string): Settings {
  const config = resolveConfig();
  return {
    config,
    project: {
      root,
      configFile: undefined,
      written: {},
      fromManuscript: [],
      config,
      sections: [],
      warnings: [],
    },
  };
}

async function examineProject(folder: string): Promise<{ settings?: Settings; findings: Checkup[] }> {
  try {
    const project = openProject(folder);
    const { journal, layer, warnings } = chooseJournal(project);
    const settings = { project, config: resolveConfig(layer, project.written) };
    const findings = [
      { name: 'rev.yaml', detail: project.configFile!.path, problems: project.warnings },
      ...(await examineSettings(settings)),
      { name: 'Journal', detail: journal?.name ?? 'none', problems: warnings },
      ...codeFindings(settings),
    ];
    return { settings, findings };
  } catch (error) {
    return { findings: [unusable('rev.yaml', error)] };
  }
}

function examineTools({ project, config }: Settings): Promise<Checkup[]> {
  return Promise.all([
    attempt('Node', node),
    attempt('pandoc', pandoc),
    attempt('PDF engine', () => pdfEngine(project, config)),
    attempt('git', () => optional(findProgram('git'), 'diff, history and contributors')),
    attempt('LibreOffice', () => optional(findLibreOffice(), '.doc, .odt and .rtf files')),
    attempt('pandoc-crossref', () => ({ detail: 'not needed: rev numbers figures and tables itself' })),
  ]);
}

function examineSettings({ project, config }: Settings): Promise<Checkup[]> {
  const lacking = (rule: string, message: string, remedy: string): Found => ({
    detail: 'none',
    problems: [warning(rule, message, { file: project.configFile?.path, remedy })],
  });
  return Promise.all([
    attempt('Title', () =>
      project.written.title
        ? { detail: config.title }
        : lacking('no-title', 'there is no title', 'Add `title:`.'),
    ),
    attempt('Sections', () =>
      project.sections.length > 0
        ? {
            detail: readSections(project)
              .map(({ name }) => name)
              .join(', '),
          }
        : lacking('no-sections', 'there are no sections', 'List Markdown files under `sections:`.'),
    ),
    attempt('Bibliography', () => {
      const { entries, diagnostics } = readBibliographyKeys(bibliographyPaths(project));
      const detail = `${config.bibliography.join(', ')} (${count(entries.length, 'entry', 'entries')})`;
      return { detail: config.bibliography.length > 0 ? detail : 'none', problems: diagnostics };
    }),
    attempt('Citation style', () => ({
      detail: config.csl || 'default',
      problems: resolveStyle(project, config.csl).warnings,
    })),
    attempt('Templates', () => templates(project, config)),
  ]);
}

/** Code is no problem in itself, so these only inform. */
function codeFindings({ project, config }: Settings): Checkup[] {
  return projectCode(config, project).map(({ route, runs }) => ({
    name: `Code in ${route}`,
    detail: runs.length > 0 ? `a build runs ${runs.join(', ')} (not with --no-scripts)` : 'none',
  }));
}

/** One broken thing must not hide the rest. */
async function attempt(name: string, find: () => Found | Promise<Found>): Promise<Checkup> {
  try {
    return { name, ...(await find()) };
  } catch (error) {
    return unusable(name, error);
  }
}

function unusable(name: string, error: unknown): Checkup {
  return { name, detail: 'cannot be used', problems: [diagnosticOf(error)] };
}

function node(): Found {
  const isOld = Number.parseInt(process.versions.node) < OLDEST_NODE;
  const problem = warning('old-node', `rev needs Node ${OLDEST_NODE} or later`, {
    remedy: 'Get it from https://nodejs.org.',
  });
  return { detail: process.version, problems: isOld ? [problem] : [] };
}

async function pandoc(): Promise<Found> {
  const { kind, version, path, passedOver } = await pandocInfo();
  if (kind === 'system') return { detail: `${version} (${path})`, installed: true };
  return { detail: `${version}, embedded${passedOver ? `, as ${passedOver}` : ''}`, installed: false };
}

function pdfEngine(project: Project, config: Config): Found {
  const problems: Diagnostic[] = [];
  const engine = chooseEngine({ project, config, options: {}, format: 'pdf', diagnostics: problems });
  const detail = engine.name === 'typst' ? 'Typst, embedded' : `${engine.name} (${engine.path})`;
  return { detail, installed: engine.name !== 'typst' || findLatex() !== undefined, problems };
}

function optional(path: string | undefined, use: string): Found {
  return { detail: path ?? `not installed; needed only for ${use}`, installed: path !== undefined };
}

function templates(project: Project, { docx, pptx, pdf }: Config): Found {
  const named = [
    { name: docx.reference, keys: ['docx', 'reference'] },
    { name: pptx.reference, keys: ['pptx', 'reference'] },
    { name: pdf.template, keys: ['pdf', 'template'] },
  ].flatMap(({ name, keys }) => (name ? { name, keys } : []));
  const problems = named
    .filter(({ name }) => !isFile(resolve(project.root, name)))
    .map(({ name, keys }) =>
      warning('missing-file', `the template "${name}" is not in the project`, {
        ...placeOfSetting({ project }, ...keys),
        remedy: 'Check its path.',
      }),
    );
  return { detail: named.map(({ name }) => name).join(', ') || 'none', problems };
}
