import { rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { describe, expect, it } from 'vitest';
import * as rev from '../../src/index.js';
import { builtPaper } from '../sync/paper.js';
import { INTRO, METHODS, paper, sign } from './paper.js';

const marksOf = (space, file?: string) => rev.readMarks(rev.openProject(space.root), file);

describe('the library', () => {
  it('gives the status, threads and changes that the commands print', async () => {
    const space = paper();
    await sign(space, 'methods.md', ['Ana', 'Ben']);
    const marks = marksOf(space);
    const [status, comments, accept] = await Promise.all(
      ['status', 'comments', 'accept'].map((name) => space.json(name)),
    );
    expect(rev.statusOf(marks)).toEqual(status);
    expect(status.summary).toMatchObject({ comments: 3, pendingComments: 2, insertions: 1 });
    expect(rev.listThreads(marks)).toEqual(comments.comments);
    expect(rev.listChanges(marks).changes).toEqual(accept.changes);
    expect(rev.listChanges(marksOf(space, 'methods.md')).changes[0]).toMatchObject({
      number: 1,
      old: '100',
      authors: ['Ana'],
    });
  });

  it('decides, replies and resolves, and undoes each', async () => {
    const space = paper();
    await sign(space, 'methods.md', ['Ana', 'Ben']);
    await rev.decideChanges(marksOf(space), 'accept', 'all', { author: 'Ana' });
    expect(rev.listChanges(marksOf(space)).changes.map(({ authors }) => authors)).toEqual([[], ['Ben']]);
    await rev.decideChanges(marksOf(space), 'reject', [2]);
    await rev.replyToThreads(marksOf(space), [2, 2], { author: 'Me', text: 'Yes <<}.' });
    expect((await rev.resolveThreads(marksOf(space), [3], { resolved: false })).numbers).toEqual([3]);
    expect(space.read('methods.md')).toBe(
      '# Field methods\n\nWe sampled 150 plots, logged {==monthly==}{>>Reviewer 2: Why not daily?<<}' +
        '{>>↪ Ben Li: Batteries.<<}{>>↪ Me: Yes <<\\}.<<}.\n\nTraps were all lit.{>>Ana Roe: Fine.<<}\n',
    );
    for (const label of ['resolve', 'reply', 'reject', 'accept'])
      expect((await rev.undo(space.root))?.label).toBe(label);
    expect([space.read('start.md'), space.read('methods.md')]).toEqual([INTRO, METHODS]);
  });

  it('refuses numbers from before the file changed, and numbers that there are not', async () => {
    const space = paper();
    const marks = marksOf(space);
    space.write('start.md', `{++New.++} ${INTRO}`);
    await expect(rev.decideChanges(marks, 'reject', [1])).rejects.toThrow('changed while rev was working');
    await expect(rev.resolveThreads(marks, [9])).rejects.toThrow('there is no comment #9');
    expect(space.read('start.md')).toBe(`{++New.++} ${INTRO}`);
  });

  it('lets timers run while it waits for the lock, and opens a project that is being written', async () => {
    const space = paper({ '.rev/lock': `1 ${process.pid} ${hostname()}\n`, '.rev/undo/pending/0': 'old' });
    const marks = marksOf(space);
    expect(space.has('.rev/undo/pending/0')).toBe(true);
    setTimeout(() => rmSync(space.path('.rev/lock')), 60);
    await rev.decideChanges(marks, 'accept', [1]);
    expect(space.read('start.md')).toContain('in great numbers');
  });

  it('lints, and fixes on request', async () => {
    const space = paper({
      'start.md': '# A\n\n![A map.](map.png) {#fig:map}\n\nSee @fig:map, which is a map of all the plots.\n',
      'map.png': '',
    });
    const project = rev.openProject(space.root);
    const { findings } = await rev.lintProject(project);
    expect(findings.map(({ rule }) => rule)).toContain('pending-change');
    const { fixed } = await rev.lintProject(project, { fix: true });
    expect(fixed).toEqual(findings.filter(({ fix }) => fix));
    expect(space.read('start.md')).toContain('(map.png){#fig:map}');
  });

  it('merges reviews, and settles their conflict', async () => {
    const space = await builtPaper({ 'a.md': 'We sampled 100 plots in the valley.\n' });
    const returned = async (author, typed) =>
      space.returned((await space.review(author)).edit('«100»', typed));
    const project = rev.openProject(space.root);
    const merged = await rev.mergeReviews(project, [
      await returned('Ana', '150'),
      await returned('Ben', '120'),
    ]);
    expect(merged.open).toMatchObject([{ id: 'c1', changes: [{ newText: '150' }, { newText: '120' }] }]);
    expect(rev.listConflicts(project).open).toEqual(merged.open);
    await expect(rev.settleConflicts(project, () => 2)).rejects.toThrow('no wording at index 2');
    expect(await rev.settleConflicts(project, 'latest')).toMatchObject({
      settled: [{ id: 'c1', chosen: 'Ben' }],
      open: [],
    });
    expect(rev.listChanges(rev.readMarks(project)).changes).toMatchObject([{ new: '120', authors: ['Ben'] }]);
  });
});
