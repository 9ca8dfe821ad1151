// A section's YAML block. The project has taken its settings from it, so pandoc must not read it again.
import type { Splice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { frontMatterOf } from '../../markdown/front-matter.js';
import { definedName, latexCommands } from '../../markdown/latex.js';
import { readFrontMatter, textsOf } from '../../project/front-matter.js';
import { unusedFrontMatter } from '../losses/front-matter.js';
import { reportLosses } from '../losses/report.js';
import type { Pass } from '../manuscript.js';
import { listUncited } from './metadata.js';

/** Any section may list works with `nocite`, and define commands under `header-includes`. */
export const dropFrontMatter: Pass = (manuscript) => {
  const losses = manuscript.sections.flatMap((section) => {
    const block = frontMatterOf(section.text);
    if (!block) return [];
    const data = readFrontMatter(section.text);
    listUncited(manuscript, textsOf(data['nocite']));
    const { commands } = latexCommands(textsOf(data['header-includes']).join('\n'));
    const definitions = commands
      .map(({ code }) => code)
      .filter((code) => definedName(code) && !code.includes('@'));
    const isAllTaken = definitions.length > 0 && definitions.length === commands.length;
    const unused = unusedFrontMatter(manuscript.job, section, block, [
      'nocite',
      ...(isAllTaken ? ['header-includes'] : []),
    ]);
    // `\renewcommand` is for LaTeX's own layout, which needs the rest of that header.
    const text = definitions.filter((code) => isAllTaken || !code.startsWith('\\renew')).join('\n\n');
    section.advance(new View(section.text, [{ start: 0, end: block.end, text }]));
    return unused;
  });
  reportLosses(manuscript.job, losses);
};

/** The splice that removes the YAML block at the top of a file, if there is one. */
export function frontMatter(text: string): Splice[] {
  const block = frontMatterOf(text);
  return block ? [{ start: 0, end: block.end, text: '' }] : [];
}
