// A project that is built, reviewed and synced within this process.
import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import type { BuildOptions } from '../../src/build/types.js';
import { buildProject } from '../../src/redline/build.js';
import { resolveMarks } from '../../src/critic/resolve.js';
import { requireProject } from '../../src/project/project.js';
import { syncReview, type SyncOptions } from '../../src/sync/sync.js';
import { PNG } from '../support/docx.js';
import { Reviewer } from '../support/reviewer.js';
import { Workspace } from '../support/workspace.js';

export const BIBLIOGRAPHY = `@article{Oak2020, author = {Oak, O.}, title = {Moths at dusk}, journal = {Example Letters}, year = {2020}}
@book{Elm2018, author = {Elm, E. and Ash, A.}, title = {Light traps}, publisher = {Example Press}, year = {2018}}
`;

export class Paper extends Workspace {
  readonly names: string[];
  sent = Buffer.alloc(0);
  #returned = 0;

  constructor(sections: Record<string, string | Uint8Array>, config = '') {
    const names = Object.keys(sections);
    const yaml = `title: Moths\nsections: [${names.join(', ')}]\nbibliography: refs.bib\n${config}`;
    super({ ...sections, 'rev.yaml': yaml, 'refs.bib': BIBLIOGRAPHY, 'map.png': PNG });
    this.names = names;
  }

  async build(options: BuildOptions = {}) {
    const result = await buildProject(requireProject(this.root), { formats: ['docx'], ...options });
    if (!result.ok) throw new Error(JSON.stringify(result));
    return (this.sent = readFileSync(result.formats[0].outputs.at(-1)!));
  }

  review = (author?: string) => Reviewer.open(this.sent, author);

  async returned(reviewer: Reviewer) {
    const name = `../returned-${++this.#returned}.docx`;
    this.write(name, await reviewer.save());
    return this.path(name);
  }

  async sync(review: Reviewer | string, options?: SyncOptions) {
    return syncReview(
      requireProject(this.root),
      typeof review === 'string' ? review : await this.returned(review),
      options,
    );
  }

  texts = () => this.names.map(this.read);
  settled = (changes: 'accept' | 'reject') =>
    this.texts().map((text) => resolveMarks(text, { changes, comments: 'drop' }));
}

/** A paper that is built, and removed when the current test ends. */
export async function builtPaper(
  sections: Record<string, string | Uint8Array>,
  config = '',
  options?: BuildOptions,
) {
  const paper = new Paper(sections, config);
  onTestFinished(paper.remove);
  await paper.build(options);
  return paper;
}

export const SECTIONS = {
  'methods.md':
    '# Methods\n\nWe set ten light traps along the river [@Oak2020].\nThey were emptied at dawn, and every moth was counted.\n\nRainy nights were left out of the record.\n',
  'results.md':
    '# Results\n\nMost moths came before midnight. Few came in the cold.\n\nThe meadow had more species than the wood.\n',
};
