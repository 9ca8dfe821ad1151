// A document that goes out with the manuscript, such as the response letter, in the manuscript's style.
import { join } from 'node:path';
import type { Diagnostic } from '../base/diagnostics.js';
import { resolveConfig, type Format } from '../project/config.js';
import type { Project } from '../project/project.js';
import { decodeTextFile } from '../project/text-file.js';
import { chooseFormats, writerOf } from './formats.js';
import { buildSettings } from './settings.js';
import { withJob } from './side-job.js';

export interface Companion {
  /** What diagnostics call it. */
  readonly name: string;
  readonly title: string;
  readonly markdown: string;
  readonly format: Format;
}

/** Writes nothing and leaves no snapshot. It takes the manuscript's citations, macros and styles, but not its front page. */
export async function renderCompanion(
  project: Project,
  { name, title, markdown, format }: Companion,
): Promise<{ content: string | Uint8Array; diagnostics: Diagnostic[] }> {
  const { bibliography, csl, macros, docx, pdf } = (await buildSettings(project, {})).config;
  const plain = resolveConfig({
    title,
    bibliography: [...bibliography],
    csl,
    macros,
    docx: { reference: docx.reference },
    pdf: { engine: pdf.engine, mainfont: pdf.mainfont, linestretch: 1 },
  });
  const section = { ...decodeTextFile(join(project.root, name), Buffer.from(markdown)), name };
  return withJob(
    { project, config: plain, format: chooseFormats([format])[0]!, sections: [section] },
    async (job) => {
      const [output] = await (await writerOf(job)).render(job);
      return { content: 'docx' in output! ? await output.docx.save() : output!.content };
    },
  );
}
