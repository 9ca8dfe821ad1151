import { expect, it } from 'vitest';
import { examine } from '../../src/doctor/doctor.js';
import { requireProject } from '../../src/project/project.js';
import { buildProject } from '../../src/redline/build.js';
import { sortPandocArguments } from '../../src/tools/pandoc/code-arguments.js';
import { workspace } from '../support/workspace.js';

it.each([
  '--filter f',
  '--lua-filter=f.lua',
  '--lua f.lua',
  '-sLf.lua',
  '-F f',
  '-d own.yaml',
  '--data-dir=.',
  '-t own.lua',
  '--read=own.lua',
  '--pdf-engine=/own/xelatex',
  '--pdf-engine lualatex',
  '--pdf-engine-opt=-output-driver=own',
  '--log=../file',
])('%s can run code or write a file', (line) => {
  const plain = ['--toc', '-V', 'a=b', '--template=t.tex', '-t', 'html+smart', '--pdf-engine=xelatex'];
  expect(sortPandocArguments([...plain, ...line.split(' '), '-N'])).toEqual({
    code: [line],
    plain: [...plain, '-N'],
  });
});

it('doctor lists the code of a project and its profile, and --no-scripts runs none of it', async () => {
  const w = workspace({
    'rev.yaml': [
      'title: T',
      'journal: own',
      'pandoc-args: --lua-filter=top.lua --wrap=none',
      'postprocess: {docx: step.cjs, tex: [{type: replace, pattern: Moths, replacement: Bats}, step.cjs]}',
    ].join('\n'),
    '.rev/profiles/own.yaml':
      'name: Own\nformatting:\n  docx: {pandoc-args: [-L, profile.lua]}\n  pdf: {engine: /own/xelatex}\n',
    'a.md': 'Moths fly.\n',
    'step.cjs': "require('fs').writeFileSync('step.ran', '');",
    'top.lua': "io.open('top.ran', 'w'):close()",
    'profile.lua': "io.open('profile.ran', 'w'):close()",
  });
  const ran = () => ['step.ran', 'top.ran', 'profile.ran'].map(w.has);
  const { project } = await examine(w.root);
  const listed = project.filter(({ name }) => name.startsWith('Code in')).map(({ detail }) => detail);
  expect(listed.join()).toMatch(/step.cjs.*top.lua, -L profile.lua.*\/own\/xelatex/);

  const safe = await buildProject(requireProject(w.root), { formats: ['docx', 'tex'], scripts: false });
  expect([safe.ok, ran()]).toEqual([true, [false, false, false]]);
  expect(safe.diagnostics.filter(({ rule }) => rule === 'scripts-skipped')).toHaveLength(3);
  expect(w.read('t.tex')).toContain('Bats fly.');

  await buildProject(requireProject(w.root), { formats: ['docx'] });
  expect(ran()).toEqual([true, true, true]);
});
