// paper.md: the sections joined into one file, marks included, for reading and for other tools.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import yaml from 'js-yaml';
import { diagnosticOf, warning, type Diagnostic } from '../base/diagnostics.js';
import { withLineEnding } from '../base/lines.js';
import { applySplices } from '../base/ranges.js';
import { readBytes, realTarget, writeGenerated } from '../project/files.js';
import { checkOutputPath } from '../project/guard.js';
import { isOwnOutput, recordOutput } from '../project/outputs.js';
import type { Plan } from './last-build.js';

const DOCREV_LINE = /^(?:(?:title|bibliography|csl): .*|author:|# References|::: \{#refs\}|:::)$/;

type Sources = Omit<Plan, 'format'>;

/** Never replaces a paper.md that is a section, or that holds words which the sections lack. */
export async function updatePaper(sources: Sources, isStale: boolean): Promise<Diagnostic[]> {
  const { root } = sources.project;
  const path = join(root, 'paper.md');
  if (!isStale && existsSync(path)) return [];
  // Some disks ignore case, and there Paper.md is the same file.
  const isSection = sources.sections.some(
    (section) => realTarget(section.path).toLowerCase() === realTarget(path).toLowerCase(),
  );
  if (isSection) return [];
  const paper = await joinSections(sources);
  try {
    if (!existsSync(path) || isOwnOutput(root, path) || addsNothing(readBytes(path).toString(), paper)) {
      checkOutputPath(root, path);
      writeGenerated(path, paper);
      recordOutput(root, path, paper);
      return [];
    }
  } catch (error) {
    return [{ ...diagnosticOf(error), severity: 'warning' }];
  }
  return [
    warning('paper-kept', 'rev did not write the file as it is, so it is left alone and was not built from', {
      file: path,
      remedy: 'Move any edits into the sections, then delete it. To build from it, list it under `sections`.',
    }),
  ];
}

/** True for the file that docrev joined from the same sections: each of its lines is in ours, or is docrev's own. */
function addsNothing(present: string, paper: string): boolean {
  const ours = new Set(paper.split('\n').map((line) => line.trim()));
  const lines = present.split('\n').map((line) => line.trim());
  return lines[0] === '---' && lines.every((line) => ours.has(line) || DOCREV_LINE.test(line));
}

async function joinSections(sources: Sources): Promise<string> {
  const { fillVariables } = await import('./variables.js');
  const { frontMatter } = await import('./passes/front-matter.js');
  const { title, authors, date, abstract, keywords, lang, bibliography } = sources.config;
  const lists = Object.entries({ author: authors.map(({ name }) => name), keywords, bibliography });
  const metadata = {
    ...Object.fromEntries(
      Object.entries({ title, date, abstract, lang, csl: sources.project.written.csl }).flatMap(
        ([key, value]) => (value ? [[key, fillVariables(value, sources)]] : []),
      ),
    ),
    ...Object.fromEntries(lists.filter(([, items]) => items.length > 0)),
  };
  const bodies = sources.sections.map(({ text }) => {
    const body = withLineEnding(applySplices(text, frontMatter(text)), '\n');
    return fillVariables(body, sources).replace(/^\n+/, '').trimEnd();
  });
  return `---\n${yaml.dump(metadata, { lineWidth: -1 })}---\n\n${bodies.join('\n\n')}\n`;
}
