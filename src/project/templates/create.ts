// Lays out a new project from a template.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import * as disk from '../../base/disk.js';
import { nearest } from '../../base/words.js';
import { fileError, stagingPath } from '../files.js';
import { CONFIG_FILE, DEFAULT_BIBLIOGRAPHY } from '../project.js';
import { titleOfName } from '../section-names.js';
import { yamlScalar } from '../yaml.js';
import { TEMPLATES, type Template } from './templates.js';

export interface NewProject {
  readonly template: Template;
  /** File names without `.md`. */
  readonly sections: readonly string[];
  readonly author: string | undefined;
}

export function findTemplate(name: string): Template {
  const names = Object.keys(TEMPLATES);
  const template = new Map(Object.entries(TEMPLATES)).get(name.toLowerCase());
  if (template) return template;
  const guess = nearest(name, names, 2)[0];
  throw new RevError('unknown-template', `"${name}" is an unknown template`, {
    remedy: guess ? `Did you mean ${guess}?` : `Choose one of ${names.join(', ')}.`,
  });
}

/** Outputs lie at the top, so PDF figures in a folder stay under git, and so do Word templates by their name. */
export function gitignore(latex: readonly string[] = ['/*.tex']): string {
  const outputs = ['/*.pdf', '/*.docx', '/*.pptx', '/*.html', '/*.zip', '/paper.md', '/output/', ...latex];
  const lines = [
    ...['# Built and reviewed documents', ...outputs, ''],
    ...['# Style templates are sources', '!/*[Tt]emplate*', '!/*[Rr]eference*', ''],
    ...["# rev's own state", '/.rev/*', '!/.rev/profiles/', '!/.rev/ledger.json', ''],
    ...['.DS_Store', '~$*', ''],
  ];
  return lines.join('\n');
}

export function checkVacant(folder: string): void {
  if (!existsSync(folder)) return;
  throw new RevError('exists', 'this already exists', { file: folder, remedy: 'Choose another name.' });
}

/** The folder appears whole or not at all. Returns what it holds, with a slash after folders. */
export function createProject(folder: string, project: NewProject): string[] {
  const files = filesOf(titleOfName(basename(folder)), project);
  const folders = project.template.folders ?? [];
  const staging = stagingPath(folder);
  checkVacant(folder);
  try {
    disk.remove(staging);
    for (const name of ['.', ...folders]) disk.makeFolder(join(staging, name));
    for (const [name, content] of files) disk.write(join(staging, name), content);
    disk.rename(staging, folder);
  } catch (error) {
    disk.attempt(() => disk.remove(staging));
    throw fileError(error, folder);
  }
  return [...files.keys(), ...folders.map((name) => `${name}/`)];
}

function filesOf(title: string, project: NewProject): Map<string, string | Uint8Array> {
  const { template, sections } = project;
  const files = new Map<string, string | Uint8Array>([[CONFIG_FILE, configOf(title, project)]]);
  const texts = new Map(Object.entries(template.texts ?? {}));
  for (const name of sections) files.set(`${name}.md`, texts.get(name) ?? `# ${titleOfName(name)}\n`);
  if (template.bibliography !== undefined)
    files.set(DEFAULT_BIBLIOGRAPHY, template.bibliography).set('.gitignore', gitignore(template.ignore));
  return new Map([...files, ...Object.entries(template.files ?? {})]);
}

function configOf(title: string, { template, sections, author }: NewProject): string {
  const bare = template.bibliography === undefined;
  const authors = [
    'authors:',
    `  - name: ${yamlScalar(author ?? 'Your Name')}`,
    '    # affiliation: Your Institution',
    '    # email: you@example.org',
  ];
  return [
    `title: ${yamlScalar(title)}`,
    ...(bare ? ['authors: []'] : authors),
    '',
    'sections:',
    ...sections.map((name) => `  - ${yamlScalar(`${name}.md`)}`),
    ...(bare ? [''] : ['', `bibliography: ${DEFAULT_BIBLIOGRAPHY}`, '', template.settings ?? '']),
  ].join('\n');
}
