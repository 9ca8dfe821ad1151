import { execFileSync } from 'node:child_process';
import { workspace } from '../support/workspace.js';

export const settings = (sections, more = '') =>
  `title: T\nsections: [${sections}]\nbibliography: r.bib\n${more}`;
export const bib = (year) => `@article{roe, author={Roe, Ana}, title={Reeds}, year=${year}}\n`;

/** A project in a subfolder of its repository, committed and tagged. */
export function committed(files = {}) {
  const paper = workspace({
    'rev.yaml': settings('a.md, b.md'),
    'a.md': 'We sampled 100 plots\nalong two rivers [@roe].\n',
    'b.md': 'Silt built up fast.\n\nThe end.\n',
    'r.bib': bib(2019),
    ...files,
  });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.org', ...args], {
      cwd: paper.home,
    });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'First');
  git('tag', 'v1');
  return Object.assign(paper, { git });
}
