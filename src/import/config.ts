// The rev.yaml of an imported project.
import { parse } from 'node:path';
import { dump } from 'js-yaml';
import { escapeText } from '../markdown/escape.js';
import type { CitationFiles } from './citation-files.js';
import type { Conversion } from './convert.js';
import type { ImportedLook } from './look/index.js';

interface ImportedConfig {
  readonly title: string;
  readonly text: string;
}

export function configOf(
  conversion: Conversion,
  cited: CitationFiles,
  file: string,
  look?: ImportedLook,
): ImportedConfig {
  const { authors, affiliations, sections, wording } = conversion;
  const title = conversion.title ?? titleOfFile(file);
  const pdf = { ...look?.settings.pdf, numbersections: conversion.numbersHeadings || undefined };
  const groups = [
    { title },
    { authors: authors.map((author) => (author.affiliations || author.affiliation ? author : author.name)) },
    Object.keys(affiliations).length > 0 && { affiliations },
    { sections: sections.map(({ name }) => name) },
    cited.settings.bibliography && cited.settings,
    (look ?? cited.docx.citations) && { docx: { ...look?.settings.docx, ...cited.docx } },
    Object.values(pdf).some(Boolean) && { pdf },
  ];
  const yaml = groups.flatMap((group) => (group ? dump(group, { lineWidth: -1, flowLevel: 3 }) : []));
  if (Object.keys(wording).length > 0) yaml.push(dump({ crossref: wording }, { flowLevel: 2 }));
  return { title, text: yaml.join('\n') };
}

function titleOfFile(file: string): string {
  return escapeText(
    parse(file)
      .name.replace(/[_\s-]+/g, ' ')
      .trim(),
  );
}
