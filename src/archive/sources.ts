import { resolve } from 'node:path';
import { resolvedView } from '../critic/resolve.js';
import { latexArguments } from '../markdown/latex.js';
import { findInlines, scan } from '../markdown/scan.js';
import { asList, FORMATS } from '../project/config.js';
import { isFile } from '../project/files.js';
import { imagePaths } from '../project/images.js';
import { chooseJournal } from '../project/journals/journals.js';
import { readSections, type Project, type Section } from '../project/project.js';
import { LINKS_FILE } from '../references/fields/links.js';

/** The existing files that a build reads, as absolute paths. Tidying up must leave them, whatever their type. */
export function sourceFiles(project: Project): Set<string> {
  const { root, config } = project;
  const templates = [config.docx.reference, config.pptx.reference, config.pdf.template];
  const pandocArguments = [config, ...FORMATS.map((format) => config[format])]
    .flatMap((map) => [...asList(map.pandocArgs), ...asList(map['pandoc-args'])])
    .flatMap((argument) => [argument.replace(/^--[\w-]+=/, ''), ...argument.split(/[\s=]/)]);
  const named = [
    ...project.sections,
    ...config.bibliography,
    config.csl,
    LINKS_FILE,
    ...templates,
    ...pandocArguments,
  ];
  const journalTemplate = chooseJournal(project).layer.docx;
  const paths = [
    ...[...named, journalTemplate?.reference, journalTemplate?.['reference-doc']].flatMap((name) =>
      name ? resolve(root, name) : [],
    ),
    ...readSections(project).flatMap((section) =>
      imagesIn(section).flatMap((name) => imagePaths(project, section.path, name)),
    ),
  ];
  return new Set(paths.filter(isFile));
}

/** An image counts even if a pending change would remove it. */
function imagesIn({ text }: Section): string[] {
  const images = (['accept', 'reject'] as const)
    .flatMap((verdict) => findInlines(scan(resolvedView(text, verdict).text), 'image'))
    .map(({ target }) => target);
  const graphics = latexArguments(text, 'include(?:graphics|pdf)').map(({ argument }) => argument.trim());
  return [...images, ...graphics].filter(Boolean);
}
