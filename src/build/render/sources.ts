// The text that the author's tool gets for each section.
import { posix, resolve } from 'node:path';
import { parseMarks } from '../../critic/parse.js';
import { resolvedView, resolveToView } from '../../critic/resolve.js';
import { scanBlocks } from '../../markdown/blocks.js';
import { frontMatterOf } from '../../markdown/front-matter.js';
import { includesOf, knitsChildren } from '../../markdown/includes.js';
import { chaptersWith } from '../../project/manuscript/expand.js';
import { readSection } from '../../project/project.js';
import type { Job } from '../types.js';
import type { Tool } from './tool.js';

/** With changes accepted and comments dropped, by absolute path, the main file first. */
export function resolvedSources(job: Job, tool: Tool, texts?: readonly string[]): Map<string, string> {
  const { root } = job.project;
  const sections = job.sections.map(({ name, path, text: onDisk }, index) => {
    const text = texts?.[index] ?? onDisk;
    const { marks, warnings } = parseMarks(text);
    job.diagnostics.push(...warnings.map((found) => ({ ...found, file: path })));
    return { name, text: resolveToView(text, { changes: 'accept', comments: 'drop' }, marks).text };
  });
  const [main] = sections;
  if (main && tool.kind !== 'command') {
    for (const { text } of notTakenIn(root, sections))
      main.text += `\n\n${text.slice(frontMatterOf(text)?.end ?? 0)}`;
  }
  // A section that was not asked for may still be included by one that was.
  const others = job.project.sections
    .filter((name) => !sections.some((section) => section.name === name))
    .map((name) => ({ name, text: resolvedView(readSection(job.project, name).text).text }));
  return new Map([...sections, ...others].map(({ name, text }) => [resolve(root, name), text]));
}

/** The tools start from one file. The other sections that it does not take in are added to its end. */
function notTakenIn<Source extends { name: string; text: string }>(
  root: string,
  sections: readonly Source[],
): Source[] {
  const [main, ...others] = sections;
  if (!main || others.length === 0 || chaptersWith(root, main.name).length > 0) return [];
  const included = new Set<string>();
  for (const { text } of sections) {
    for (const block of scanBlocks(text).blocks) {
      const paths = includesOf(text, block);
      // Children whose names are computed may be any of them.
      if (paths.length === 0 && knitsChildren(text, block)) return [];
      for (const path of paths) included.add(posix.basename(path));
    }
  }
  return others.filter(({ name }) => !included.has(posix.basename(name)));
}
