import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { slice } from '../../src/base/ranges.js';
import { formatComment, withResolved } from '../../src/critic/comment-body.js';
import { parseMarks } from '../../src/critic/parse.js';
import { resolvedView, resolveMarks } from '../../src/critic/resolve.js';
import { threadsOf } from '../../src/critic/threads.js';
import { formatChange } from '../../src/critic/write.js';

const both = (text) => [resolvedView(text).text, resolvedView(text, 'reject').text];
const commentIn = (text) => parseMarks(text).marks[0];
const threads = (text) =>
  threadsOf(text, parseMarks(text).marks).map(({ root, replies, anchor }) =>
    [anchor ? slice(text, anchor.inner) : '', ...[root, ...replies].map((comment) => comment.text)].join('|'),
  );

describe('changes', () => {
  it.each([
    ['a {++b++}{--c--} {~~d~>e~~}', 'a b e', 'a c d'],
    ['a{++\n\n- b++}', 'a\n\n- b', 'a'],
    ['{++a {--b--} c++}', 'a  c', ''],
    ['{~~a {++b++}~>c {~~d~>e~~}~~}', 'c e', 'a '],
    ['{~~~~a~~~>b~~}', 'b', '~~a~~'],
    ['{~~H~2~~>H~3~~~}', 'H~3~', 'H~2~'],
    ['{--a---}{++b+++}', 'b+', 'a-'],
    ['$5 {~~or $6~>only~~} a$', '$5 only a$', '$5 or $6 a$'],
    ['{~~`a`~>`b`~~}', '`b`', '`a`'],
    ['- a\n\n    {++b++}', '- a\n\n    b', '- a\n\n    '],
    [
      '{--A.\n\n--}```\n{--a--}\n\nb\n```\n\n{++c++}',
      '```\n{--a--}\n\nb\n```\n\nc',
      'A.\n\n```\n{--a--}\n\nb\n```\n\n',
    ],
    ['```\n{--a--}\n\nb\n```{++\n\nc++}', '```\n{--a--}\n\nb\n```\n\nc', '```\n{--a--}\n\nb\n```'],
    ['{++```\n{--a--}\n```++}', '```\n{--a--}\n```', ''],
    ['[0, 1) ~> {==a==}{>>b<<} [c]{.mark}', '[0, 1) ~> a c', '[0, 1) ~> a c'],
  ])('%j', (text, accepted, rejected) => expect(both(text)).toEqual([accepted, rejected]));

  it.each([
    '`{++a++}`',
    '$Ca^{++}$ and $Mg^{++}$',
    '$$\n{--a--}\n$$',
    '```\n{>>a<<}\n```',
    '~~~r\n{++a++}\n~~~',
    'a\n\n    {++b++}',
    '\\{++a++}',
  ])('are text in %j', (text) => expect(parseMarks(text)).toEqual({ marks: [], warnings: [] }));

  it('that never close stay as text, with their line', () => {
    const text = 'a\n{++b {--c--}\n{~~d~~}';
    expect(parseMarks(text).warnings.map(({ rule, line }) => [rule, line])).toEqual([
      ['unclosed-mark', 2],
      ['unclosed-mark', 3],
    ]);
    expect(resolvedView(text).text).toBe('a\n{++b \n{~~d~~}');
  });

  it('keep the comments of discarded text', () => {
    expect(resolveMarks('{~~a{>>x<<}~>b{>>y<<}~~}', { changes: 'reject', comments: 'keep' })).toBe(
      'a{>>x<<}{>>y<<}',
    );
  });

  it('are written so that they read back', () => {
    expect(both(formatChange('a ~> b', 'c'))).toEqual(['c', 'a ~> b']);
  });
});

describe('comments', () => {
  it.each([
    ['{>>Ana Roe: Why?<<}', { author: 'Ana Roe', text: 'Why?', reply: false, resolved: false }],
    [
      '{>>↪ Ben: a\r\nb [RESOLVED] [RESOLVED]<<}',
      { author: 'Ben', text: 'a\nb', reply: true, resolved: true },
    ],
    ['{>>Ana: done[✓]<<}', { text: 'done', resolved: true }],
    ['{>>See https://a.b at 10:30, @fig:map<<}', { author: undefined }],
    ['{>>Maria de la Luz Fernandez Garcia Lopez: a<<}', { text: 'a' }],
    ['{>>Table 2 seems to me to be wrong here: why?<<}', { author: undefined }],
    ['{>>Figueroa: let x => ![a](b.png) `{++c++}`<<}', { author: 'Figueroa', kind: 'comment' }],
    ['{>>&#8618; Ben: a<<}', { author: 'Ben', reply: true }],
    ['[Why\\?]{.comment-start id="0" author="Ana"}', { author: 'Ana', text: 'Why?' }],
  ])('%j', (text, body) => expect(commentIn(text)).toMatchObject(body));

  it('keep any text and any name', () => {
    const pieces = [
      '<<}',
      '{>>',
      '<<\\}',
      '\\',
      ':',
      '"',
      '↪ ',
      '[RESOLVED]',
      '[✓]',
      '&#8618;',
      '<',
      '}',
      'a',
      ' ',
      '\n',
      '`',
      '//',
      '1',
    ];
    const typed = fc
      .array(fc.constantFrom(...pieces), { maxLength: 6 })
      .map((parts) => parts.join('').trim());
    const name = typed.map((text) => text.replace(/\s+/g, ' ') || undefined);
    fc.assert(
      fc.property(name, typed, fc.boolean(), fc.boolean(), (author, text, reply, resolved) => {
        const written = formatComment({ author, text, reply, resolved });
        expect(parseMarks(written).marks).toMatchObject([
          { author, text, reply, resolved, end: written.length },
        ]);
        expect(commentIn(withResolved(written, !resolved))).toMatchObject({
          author,
          text,
          resolved: !resolved,
        });
      }),
      { seed: 1, numRuns: 5000 },
    );
  });

  it.each([
    ['{==a==}{>>x<<}{>>↪ y<<}', ['a|x|y']],
    ['{==a==}{>>x<<}{>>y<<}', ['a|x', 'a|y']],
    ['{>>x<<} {>>y<<}{>>↪ z<<}[a [b]]{.mark}', ['a [b]|x|y|z']],
    ['{>>x<<}\n[a]{.mark} b {>>y<<} c [d]{.mark}', ['a|x', '|y']],
    ['{>>x<<}. {>>y<<}', ['|x', '|y']],
    ['{>>↪ x<<}', ['|x']],
    ['{++a{>>x<<}++}', ['|x']],
  ])('in %j form threads', (text, expected) => expect(threads(text)).toEqual(expected));

  it("drop with the spans that docrev's sync leaves", () => {
    const text =
      '[Why?]{.comment-start id="0" author="Ana"}Moths[[]{.comment-end id="1"}]{.comment-end id="0"} fly.';
    expect(resolvedView(text).text).toBe('Moths fly.');
  });
});
