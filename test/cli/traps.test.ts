// What new users tried first.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { runProgram } from '../../src/cli/program.js';
import { createStyles, forTerminal, wrapWords } from '../../src/cli/text.js';
import { openProject } from '../../src/project/project.js';
import { imagePaths } from '../../src/project/images.js';
import { openInApplication } from '../../src/tools/open.js';
import { Reviewer } from '../support/reviewer.js';
import { docx } from '../support/docx.js';
import { scriptedIo } from '../support/scripted-io.js';
import { BIN, workspace } from '../support/workspace.js';

vi.mock('../../src/tools/open.js');

const PAPER = {
  'rev.yaml': 'title: Moths\nsections: [intro.md, results.md]\n',
  'intro.md': '# Intro\n\nMoths fly{>>Ana: Cite this.<<} [@Oak2020].\n',
  'results.md':
    '# Results\n\nNine kinds{>>Ana: List them.<<} came, 3{>>Ana: Units?<<} each.\n\n| A | B |\n|---|---|\n| c | d |\n',
};

/** Runs command lines in this process, and returns all that each one shows. */
function session(files: Record<string, string | Uint8Array> = PAPER, answers: string[] = []) {
  const w = workspace(files);
  const io = scriptedIo(w, answers);
  Object.assign(io, { write: io.print, progress: (_: string, work: () => unknown) => work() });
  const say = async (line: string) => {
    await runProgram(line.split(' '), () => io as never).catch(({ diagnostic }) => io.warn(diagnostic));
    return io.shown.splice(0).join('\n');
  };
  return Object.assign(w, { say });
}

describe('a number from the list of the whole manuscript, used with a file', () => {
  it.each(['reply results.md -n 2 -m Done -a Ben', 'resolve results.md -n 2'])(
    '%s quotes both comments',
    async (line) => {
      const said = await session().say(line);
      expect(said).toContain('comment #2 is "Units?", but #2 of `rev comments` is "List them."');
      expect(said).toMatch(/#2 \[Ana\] "Units\?"$/);
    },
  );

  it('is explained when the file has no such number, and is no trouble where it is unambiguous', async () => {
    const w = session();
    expect(await w.say('resolve results.md -n 3')).toMatch(
      /#3 of `rev comments` is "Units\?"[^]*no comment #3/,
    );
    for (const line of ['resolve results.md -n 1', 'resolve intro.md -n 1', 'resolve -n 3'])
      expect(await w.say(line)).toMatch(/^Resolved comment #\d.\n {2}#\d \[Ana\] "/);
  });
});

it('a missing name is asked for once', async () => {
  const w = session(PAPER, ['Ben Li']);
  await w.say('reply -n 1 -m One');
  await w.say('reply -n 1 -m Two');
  expect(w.read('intro.md')).toContain('{>>↪ Ben Li: One<<}{>>↪ Ben Li: Two<<}');
});

it('status, word-count and stats give one number, also after an edit', async () => {
  const w = session({ ...PAPER, '.rev/ledger.json': '{"version":1}' });
  for (const words of [9, 9, 10]) {
    if (words === 10) w.write('intro.md', PAPER['intro.md'].replace('Moths', 'Mo hs'));
    expect(await w.say('status')).toContain(`${words} words`);
    expect(await w.say('word-count')).toMatch(new RegExp(`Total +${words}$`, 'm'));
    expect(await w.say('stats')).toMatch(new RegExp(`Words +${words}$`, 'm'));
  }
});

it('comments, status and extract --marks read a Word file', async () => {
  const reviewer = await Reviewer.open(
    await docx('<w:p><w:r><w:t>We set ten traps.</w:t></w:r></w:p>'),
    'Ana',
  );
  reviewer.edit('«ten»', 'six');
  reviewer.comment('«traps»', 'Which?');
  const w = session({ 'r.docx': await reviewer.save() });
  expect(await w.say('comments r.docx')).toMatch(/#1 ○ \[Ana\] L1 Which\?\n.*\[traps\]/);
  expect(await w.say('status r.docx')).toMatch(/1 substitution\n1 comment[^]*rev import r.docx/);
  expect(await w.say('extract r.docx --marks')).toBe('We set {~~ten~>six~~} {==traps==}{>>Ana: Which?<<}.\n');
  expect(await w.say('reply r.docx -n 1 -m No')).toContain('`rev sync`');
});

it('response writes into a redirect, and an empty file is in nobody’s way', async () => {
  const w = session();
  for (const name of ['response-letter.md', 'other.md']) {
    const file = openSync(w.path(name), 'w');
    spawnSync(process.execPath, [BIN, 'response'], { cwd: w.root, stdio: ['ignore', file, 'ignore'] });
    closeSync(file);
    expect(w.read(name)).toMatch(/^# Response[^]*Cite this/);
  }
  expect(await w.say('response -o -')).toBe(w.read('other.md'));
  expect(await w.say('response')).toContain('Wrote');
  w.write('response-letter.md', '');
  expect(await w.say('response')).toContain('Wrote');
});

it('citations takes a bibliography, and a lone paper.md', async () => {
  const bib = '@misc{Oak2020, title = {Moths}}';
  const w = session({
    'paper.md': PAPER['intro.md'],
    'references.bib': bib,
    'other.bib': '@misc{Elm, title = {T}}',
  });
  expect(await w.say('citations')).toMatch(/Valid +1/);
  expect(await w.say('citations references.bib')).toMatch(/Valid +1/);
  expect(await w.say('citations other.bib')).toMatch(/Missing +1/);
});

it('open finds the built file', async () => {
  const w = session({ ...PAPER, 'output/moths.pdf': '%PDF' });
  await w.say('open paper.pdf');
  expect(openInApplication).toHaveBeenLastCalledWith(w.path('output/moths.pdf'));
  expect(await w.say('open paper.docx')).toContain('`rev preview docx` builds it');
});

it.each([
  ['version', /^\d+\.\d+\.\d+\nNode/],
  ['pdf', /`rev build pdf`/],
  ['docx', /`rev build docx`/],
  ['html', /`rev build html`/],
])('rev %s leads somewhere', async (word, shown) => expect(await session().say(word)).toMatch(shown));

it('long lines break between words, whatever their colours', () => {
  const { red } = createStyles(true);
  const wrapped = forTerminal(wrapWords(`  one ${red('two three')} four unbreakable-word\nx`, 11));
  expect(wrapped).toBe('  one \x1b[31mtwo\n  three\x1b[39m\n  four\n  unbreakable-word\nx');
  expect(wrapWords('1  Ana  one two three', 16)).toBe('1  Ana  one two\n        three');
});

it('files are found in another letter case or Unicode form', () => {
  const decomposed = 'Méthodes.md'.normalize('NFD');
  const w = workspace({
    'rev.yaml': 'sections: [text/méthodes.md]\nbibliography: refs.bib\ndocx: {reference: style.docx}\n',
    [`Text/${decomposed}`]: 'One.',
    ...{ 'Refs.BIB': '', 'Style.docx': '', 'Fig/Map.PNG': '' },
  });
  const project = openProject(w.root);
  const { bibliography, docx: word } = project.config;
  expect([project.warnings, w.read(project.sections[0])]).toEqual([[], 'One.']);
  expect([...bibliography, word.reference].map(w.has)).toEqual([true, true]);
  expect(imagePaths(project, w.path('a.md'), 'fig/map.png')[0].toLowerCase()).toBe(
    w.path('fig/map.png').toLowerCase(),
  );
});
