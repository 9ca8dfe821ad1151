import { describe, expect, it } from 'vitest';
import { addComment, editText, listChanges, openProject, readMarks } from '../../src/index.js';
import { workspace } from '../support/workspace.js';
import { sign } from './paper.js';

/** A file in which « » stand around the range. */
function opened(written: string) {
  const space = workspace({ 'rev.yaml': 'title: Moths\n', 'a.md': written.replace(/[«»]/g, '') });
  const { project, files } = readMarks(openProject(space.root));
  const range = { start: written.indexOf('«'), end: written.indexOf('»') - 1 };
  return { space, place: [project, files[0], range] as const };
}

describe('a new comment', () => {
  it.each([
    ['a «b *c» d*', 'a {==b *c==}% d*'],
    ['{~~o«ld~>n»ew~~} x', '{=={~~old~>new~~}==}% x'],
    ['{++a «b»++}', '{++a {==b==}%++}'],
    ['«a {==b» c==}{>>Ana: x<<} d', '{==a {==b c==}{>>Ana: x<<}==}% d'],
    ['«a»{>>Ana: x<<}', '{==a==}%{====}{>>Ana: x<<}'],
    ['a{>>Ana: x<<} «»', 'a{>>Ana: x<<} {====}%'],
    ['$a + «b»$ c\n', '$a + b$ c%\n'],
    ['```\n«x»\n```\n\ny', '```\nx\n```%\n\ny'],
  ])('on %j stands beside it, and disturbs nothing', async (written, expected) => {
    const { space, place } = opened(written);
    await addComment(...place, { author: 'Me', text: '*Why* <<}?' });
    expect(space.read('a.md')).toBe(expected.replace('%', '{>>Me: *Why* <<\\}?<<}'));
  });
});

describe('an edit', () => {
  it('keeps the bytes that it does not change, and gives new lines the file’s ending', async () => {
    const { space, place } = opened('x\r\n\r\n«a\nb\r\nc\r\nd»\r\n');
    await editText(...place, 'a\nb\nc, and\nmore\nd');
    expect(space.read('a.md')).toBe('x\r\n\r\na\nb\r\nc, and\r\nmore\r\nd\r\n');
  });

  it('is refused if it leaves a mark open, or swallows another', async () => {
    const { space, place } = opened('«a {++b++}» c {--d--} `');
    await expect(editText(...place, 'a {++b')).rejects.toThrow('leaves a mark without its end');
    await expect(editText(...place, 'a `')).rejects.toThrow('would turn other marks into code');
    expect(space.read('a.md')).toBe('a {++b++} c {--d--} `');
  });

  it('says which marks it removed, and keeps the authors of the rest', async () => {
    const { space, place } = opened('«One{++,++} two{++,++} three{>>Ana: x<<}»');
    await sign(space, 'a.md', ['Ana', 'Ben']);
    const { warnings } = await editText(...place, 'two{++,++} One{++,++} three');
    expect(warnings.map(({ message }) => message)).toEqual(['the edit removed 1 comment']);
    expect(listChanges(readMarks(place[0])).changes.map(({ authors }) => authors)).toEqual([
      ['Ana'],
      ['Ben'],
    ]);
  });
});
