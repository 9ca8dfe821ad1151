import { resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { parseSectionNames } from '../../project/section-names.js';
import { checkVacant, createProject, findTemplate } from '../../project/templates/create.js';
import { TEMPLATES, type Template } from '../../project/templates/templates.js';
import { readUserSettings } from '../../project/user-settings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { shellWord } from '../shared/paths.js';

export async function run(input: Input<'new'>, io: Io): Promise<void> {
  if (input.list) return listTemplates(io);
  if (!input.name?.trim())
    throw new RevError('usage', 'the project needs a name', {
      remedy: 'Run, for example, `rev new my-paper`.',
    });
  const [root, template] = [resolve(input.name), findTemplate(input.template ?? 'paper')];
  checkVacant(root);
  const { settings, warnings } = readUserSettings();
  io.warn(...warnings);
  const saved =
    input.template === undefined && settings.defaultSections?.length ? settings.defaultSections : undefined;
  const sections = parseSectionNames(input.sections ?? saved ?? (await askSections(template, io)));
  const files = createProject(root, { template, sections, author: settings.userName?.trim() || undefined });

  io.done({ root, sections: sections.map((name) => `${name}.md`), files }, () => [
    `Created ${io.path(root)}`,
    ...files.map((name) => `  ${name}`),
    '',
    `Next: cd ${shellWord(io.path(root))}, write your sections, and run ${io.style.cyan('rev build')}`,
  ]);
}

async function askSections(template: Template, io: Io): Promise<string | readonly string[]> {
  if (template !== TEMPLATES['paper'] || !io.interactive) return template.sections;
  return (
    (await io.ask(`Sections, separated by commas [${template.sections.join(', ')}]:`)) || template.sections
  );
}

function listTemplates(io: Io): void {
  const templates = Object.entries(TEMPLATES).map(([name, { description, sections }]) => ({
    name,
    description,
    sections,
  }));
  io.report({ templates }, () =>
    io.table(templates.map(({ name, description }) => [io.style.cyan(name), description])),
  );
}
