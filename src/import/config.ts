// The rev.yaml of an imported project.
import { parse } from 'node:path';
import { dump } from 'js-yaml';
import { warning, type Diagnostic } from '../base/diagnostics.js';
import type { WordDocument } from '../docx/model.js';
import { escapeText } from '../markdown/escape.js';
import { DEFAULT_BIBLIOGRAPHY } from '../project/project.js';
import { builtInStyle } from '../references/csl/resolve.js';
import type { Conversion } from './convert.js';

interface ImportedConfig {
  readonly title: string;
  readonly text: string;
  readonly warnings: readonly Diagnostic[];
}

export function configOf(conversion: Conversion, document: WordDocument, file: string): ImportedConfig {
  const { authors, affiliations, sections, works, wording } = conversion;
  const title = conversion.title ?? titleOfFile(file);
  const style = works.length > 0 ? notedStyle(document) : undefined;
  const isMissing = style !== undefined && !builtInStyle(style);
  const groups = [
    { title },
    { authors: authors.map((author) => (author.affiliations ? author : author.name)) },
    Object.keys(affiliations).length > 0 && { affiliations },
    { sections: sections.map(({ name }) => name) },
    works.length > 0 && { bibliography: DEFAULT_BIBLIOGRAPHY, csl: isMissing ? undefined : style },
  ];
  const yaml = groups.flatMap((group) => (group ? dump(group, { lineWidth: -1, flowLevel: 3 }) : []));
  if (Object.keys(wording).length > 0) yaml.push(dump({ crossref: wording }, { flowLevel: 2 }));
  return { title, text: yaml.join('\n'), warnings: isMissing ? [missingStyle(style, file)] : [] };
}

function titleOfFile(file: string): string {
  return escapeText(
    parse(file)
      .name.replace(/[_\s-]+/g, ' ')
      .trim(),
  );
}

/** The citation style that Zotero or Mendeley noted in the file. */
function notedStyle({ properties }: WordDocument): string | undefined {
  const noted = [...properties].filter(([name]) => /^(?:ZOTERO_PREF|Mendeley Citation Style)/.test(name));
  return /\/styles\/([a-z\d-]+)/.exec(noted.map(([, value]) => value).join(''))?.[1];
}

function missingStyle(id: string, file: string): Diagnostic {
  return warning('missing-style', `the citation style "${id}" is not built in, so the default is used`, {
    file,
    remedy: `Run \`rev profiles --fetch-csl ${id}\`, then add \`csl: ${id}\` to rev.yaml.`,
  });
}
