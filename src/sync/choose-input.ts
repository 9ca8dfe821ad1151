// Which file to sync when none is named, and which sections a name means.
import { readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { RevError } from '../base/diagnostics.js';
import { resolvedView } from '../critic/resolve.js';
import { plainText } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import { isOwnOutput, listOutputs } from '../project/outputs.js';
import type { Project, Section } from '../project/project.js';
import type { SectionEntry } from '../project/sections.js';

/** The newest Word file or annotated PDF here or beside the project's outputs that is not just as we built it. */
export async function newestReview(project: Project, folder: string): Promise<string> {
  const template = project.config.docx.reference && resolve(project.root, project.config.docx.reference);
  const nearby = [...new Set([resolve(folder), project.root])].flatMap((at) =>
    readdirSync(at).map((name) => join(at, name)),
  );
  const candidates = [...new Set([...nearby, ...listOutputs(project.root).map(({ path }) => path)])]
    .filter(
      (path) => /\.(?:docx|pdf)$/i.test(path) && !/^(?:~\$|\.)/.test(basename(path)) && path !== template,
    )
    .flatMap((path) => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? { path, time: stats.mtimeMs } : [];
    })
    .sort((a, b) => b.time - a.time);
  for (const { path } of candidates) {
    if (!isOwnOutput(project.root, path) && (!/\.pdf$/i.test(path) || (await isAnnotated(path)))) return path;
  }
  throw new RevError('no-review', `there is no reviewed .docx or .pdf in ${project.root}`, {
    remedy: 'Put the file that came back into the project, or name it: `rev sync reviewed.docx`.',
  });
}

/** A figure or a paper to read is no review. */
async function isAnnotated(path: string): Promise<boolean> {
  const { readPdfReview } = await import('../pdf/review.js');
  try {
    return (await readPdfReview(path)).annotations.length > 0;
  } catch (error) {
    if (error instanceof RevError) return false;
    throw error;
  }
}

/** Each word matches part of a section's file name, heading or alias. */
export function chooseSections(
  words: readonly string[],
  sections: readonly Section[],
  entries: readonly SectionEntry[],
): Set<string> {
  const titles = sections.map(({ name, text }) => {
    const scanned = scan(resolvedView(text).text);
    const heading = scanned.blocks.find(({ kind }) => kind === 'heading');
    const entry = entries.find((listed) => listed.name === name);
    return [
      name,
      heading && plainText(scanned.text, heading.inlines),
      entry?.header,
      ...(entry?.aliases ?? []),
    ];
  });
  return new Set(
    words.flatMap((word) => {
      const hits = sections.filter((_, index) =>
        titles[index]!.some((title) => title?.toLowerCase().includes(word.toLowerCase())),
      );
      if (hits.length > 0) return hits.map(({ name }) => name);
      throw new RevError('unknown-section', `no section matches "${word}"`, {
        remedy: `The sections are ${sections.map(({ name }) => name).join(', ')}.`,
      });
    }),
  );
}
