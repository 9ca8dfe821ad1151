// A sections.yaml for Markdown files that already exist.
import { join } from 'node:path';
import { resolvedView } from '../critic/resolve.js';
import { plainText } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import { titleOfName, usualOrder } from '../project/section-names.js';
import { looseMarkdownFiles } from '../project/sections.js';
import { readTextFile } from '../project/text-file.js';
import { yamlScalar } from '../project/yaml.js';

export interface FoundSection {
  readonly name: string;
  readonly header: string;
  readonly order: number;
}

/** The order is that of `listed`, else that of numbered names, else the usual one of a manuscript. */
export function findSections(folder: string, listed: readonly string[]): FoundSection[] {
  const loose = looseMarkdownFiles(folder).sort(new Intl.Collator('en', { numeric: true }).compare);
  const names = listed.length > 0 ? listed : loose;
  const inOrder = listed.length > 0 || names.every((name) => /^\d/.test(name));
  return names
    .map((name, index) => ({
      name,
      header: firstHeading(join(folder, name)) || titleOfName(name),
      order: inOrder ? index : usualOrder(name),
    }))
    .sort((a, b) => a.order - b.order);
}

export function sectionsYaml(sections: readonly FoundSection[]): string {
  return [
    '# Which heading of a Word file belongs to which file. Add other wordings under `aliases`.',
    'version: 1',
    'sections:',
    ...sections.flatMap(({ name, header, order }) => [
      `  ${yamlScalar(name)}:`,
      `    header: ${yamlScalar(header)}`,
      '    aliases: []',
      `    order: ${order}`,
    ]),
    '',
  ].join('\n');
}

function firstHeading(path: string): string | undefined {
  const { text, blocks } = scan(resolvedView(readTextFile(path).text).text);
  const heading = blocks.find((block) => block.kind === 'heading');
  return heading && plainText(text, heading.inlines).trim();
}
