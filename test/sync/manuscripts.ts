// Generated manuscripts, and reviews whose edits start and end anywhere.
import fc from 'fast-check';
import type { Cell, Reviewer } from '../support/reviewer.js';

const WORDS =
  'moth light trap dusk wing larva meadow night count lamp river oak cold the of and in we a größer 蛾灯 2021 3.5'.split(
    ' ',
  );
const word = fc.constantFrom(...WORDS);
const words = (most: number) =>
  fc.array(word, { minLength: 1, maxLength: most }).map((list) => list.join(' '));
const around = (open: string, inner: fc.Arbitrary<string>, close = open) =>
  inner.map((text) => open + text + close);

const markup = fc.oneof(
  around('**', words(3)),
  around('*', words(3)),
  around('_', words(2)),
  around('~~', words(2)),
  around('`', words(2)),
  around('"', words(2)),
  around('[', words(3), '](https://example.org/a_b)'),
  around('[', words(2), ']{.smallcaps}'),
  around('(', words(2), ')'),
  fc.tuple(word, word, word).map(([a, b, c]) => `**${a} *${b}* ${c}**`),
  fc.tuple(word, word).map(([a, b]) => `*${a} [${b}](https://example.org/b)*`),
  fc.constantFrom(
    'CO~2~',
    'm^2^',
    '$x_1$',
    '$\\alpha + 1$',
    '[@Oak2020]',
    '[@Elm2018, p. 4]',
    '@Oak2020',
    '@fig:map',
    '4--6',
    '---',
    '\\*',
    '&amp;',
    "it's",
    '🦋',
  ),
  around('dusk^[', words(3), ']'),
);
const phrase = fc.array(fc.oneof({ arbitrary: words(4), weight: 3 }, { arbitrary: markup, weight: 2 }), {
  minLength: 1,
  maxLength: 6,
});
const line = phrase.map((parts) => `So ${parts.join(' ')}`);
const wrapped = (margin: string) =>
  fc.array(line, { minLength: 1, maxLength: 3 }).map((lines) => `${lines.join(`.\n${margin}`)}.`);
const list = (marker: string, gap: string) =>
  fc
    .array(wrapped(' '.repeat(marker.length)), { minLength: 2, maxLength: 3 })
    .map((items) => items.map((item) => marker + item).join(gap));
const cells = fc.array(fc.tuple(word, words(2)), { minLength: 2, maxLength: 3 });
const wide = (text: string, width: number) =>
  text + ' '.repeat(width - text.length - (text.match(/[蛾灯]/g)?.length ?? 0));

const block = fc.oneof(
  { arbitrary: wrapped(''), weight: 6 },
  around('## ', line, ''),
  around('> ', wrapped('> '), ''),
  list('- ', '\n'),
  list('1. ', '\n'),
  list('* ', '\n\n'),
  fc.tuple(line, line, line).map(([a, b, c]) => `- ${a}\n  - ${b}\n- ${c}`),
  fc.tuple(line, words(6)).map(([text, note]) => `${text}.[^n#] Then more.\n\n[^n#]: A ${note}.`),
  words(5).map((caption) => `![A ${caption}.](map.png){#fig:n#}`),
  cells.map(
    (rows) =>
      `| Site | Kind |\n|---|---|\n${rows.map((row) => `| ${row.join(' | ')} |`).join('\n')}\n\n: Of sites. {#tbl:n#}`,
  ),
  cells.map(
    (rows) =>
      `  Site      Kind\n  --------  --------------\n${rows.map(([a, b]) => `  ${wide(a, 10)}${b}`).join('\n')}`,
  ),
  fc.constant('$$y = a + b$$'),
);

/** Lists are kept apart by a paragraph, since neighbouring ones would run together. */
export const manuscript = fc
  .tuple(fc.array(block, { minLength: 4, maxLength: 12 }), fc.boolean())
  .map(([blocks, crlf]) => {
    const numbered = blocks.map(
      (text, n) => `${text.replaceAll('n#', `n${n}`)}${/^[-*1>] ?/.test(text) ? `\n\nBetween ${n}.` : ''}`,
    );
    const text = `# Moths\n\n${numbered.join('\n\n')}\n\nThe end.\n`;
    return crlf ? text.replaceAll('\n', '\r\n') : text;
  });

/** Comes first and is never edited, so that what it defines can always be referred to. */
export const FIXED_SECTION = '# Setting\n\n![The map [@Oak2020; @Elm2018].](map.png){#fig:map}\n';

const typed = fc.oneof(
  { arbitrary: words(3), weight: 4 },
  around(' ', words(2), ''),
  around('', words(2), ' '),
  fc.constantFrom(
    's',
    '5',
    ' ',
    ',',
    '.',
    '-',
    '!',
    '(x)',
    ' (Figure 2) ',
    '*',
    '_a_',
    '$5',
    '@lab',
    '[1]',
    '<b>',
    '\\input{x}',
    '{{title}}',
    '<<}',
    '{++',
    '~>',
    '`',
    '# ',
    '1. ',
    '- ',
    '^',
    '|',
    '&lt;',
  ),
  fc.tuple(words(2), words(2)).map(([a, b]) => `${a}¶${b}`),
  fc.constant('¶'),
);
const PROPERTIES = [
  '<w:b/>',
  '<w:i/>',
  '<w:b w:val="0"/>',
  '<w:i w:val="0"/>',
  '<w:vertAlign w:val="superscript"/>',
];

export const action = fc.record({
  kind: fc.constantFrom(
    'delete',
    'delete',
    'insert',
    'insert',
    'replace',
    'replace',
    'format',
    'comment',
    'paragraph',
    'row',
  ),
  at: fc.integer({ min: 0, max: 9999 }).map((n) => n / 10_000),
  length: fc.oneof(
    { arbitrary: fc.integer({ min: 1, max: 14 }), weight: 4 },
    fc.integer({ min: 15, max: 150 }),
  ),
  typed,
  property: fc.constantFrom(...PROPERTIES),
  plain: fc.boolean(),
});
export type Action = typeof action extends fc.Arbitrary<infer Value> ? Value : never;

const styleOf = ({ paragraph }: Cell) =>
  JSON.stringify(paragraph.children[0] ?? '').match(/"w:pStyle","attributes":\{"w:val":"(\w+)"/)?.[1] ?? '';
const isObject = (cell: Cell) =>
  /Caption|Figure/.test(styleOf(cell)) ||
  cell.row !== undefined ||
  cell.run?.name === 'm:oMathPara' ||
  /Footnote/.test(styleOf(cell));

/** Carries out the actions, from the end backwards and clear of each other. */
export function review(reviewer: Reviewer, actions: Action[], tracked: boolean) {
  const all = reviewer.cells;
  const text = all.map((cell) => cell.text[0]).join('');
  const [first, end] = [text.indexOf('Moths¶', 10) + 6, text.indexOf('The end.¶')];
  const notes = all.findIndex((cell) => /Footnote/.test(styleOf(cell)));
  const open = all.flatMap((cell, at) =>
    (first <= at && at < end) || (notes >= 0 && at > notes && all[at - 1].run) ? at : [],
  );
  let limit = Infinity;

  for (const { kind, at, length, typed, property, plain } of actions.toSorted((a, b) => b.at - a.at)) {
    let start = open[Math.floor(at * open.length)];
    const boxed =
      isObject(all[start]) ||
      all.some((cell) => cell.paragraph === all[start].paragraph && cell.run?.name === 'm:oMathPara');
    if (kind === 'paragraph' && !boxed) while (all[start - 1].run) start--;
    let stop = start;
    const fits = (next: number) =>
      next < all.length - 1 &&
      (boxed
        ? all[next].run && all[next].text !== '▣'
        : next < end - 1 && !isObject(all[next]) && !isObject(all[next + 1]));
    const wanted = () =>
      kind === 'paragraph' && !boxed ? stop === start || all[stop - 1].run : stop - start < length;
    while (kind !== 'insert' && wanted() && fits(stop)) stop++;
    while (all[start].atom && all[start - 1].atom === all[start].atom) start--;
    while (all[stop].atom && all[stop - 1].atom === all[stop].atom) stop++;
    const { row } = all[start];
    const touchesLabel =
      /Caption|Figure/.test(styleOf(all[start])) &&
      (all[start].atom || all[start].text === '▣' || all[start - 1].text === '▣');
    if (
      stop + 1 >= limit ||
      touchesLabel ||
      all.slice(start - 1, stop + 1).some((cell) => cell.run?.name === 'm:oMathPara')
    )
      continue;
    limit = start;

    if (kind === 'row' && row) {
      if (
        all.findLastIndex((cell) => cell.row === row) >= stop + 200 ||
        JSON.stringify(row).includes('tblHeader')
      )
        continue;
      if (plain || !tracked)
        reviewer.addRow([start, start], ['new', typed.replaceAll('¶', '').trim() || 'x'], tracked);
      else reviewer.deleteRow([start, start]);
      limit = all.findIndex(
        (cell) =>
          cell.row && JSON.stringify(cell.row).includes('tblHeader') && all.indexOf(cell) > start - 200,
      );
    } else if (kind === 'comment') {
      reviewer.comment([start, stop], `Note: ${typed}`);
    } else if (kind === 'format') {
      if (all.slice(start, stop).every((cell) => !cell.atom && !'†∑'.includes(cell.text)))
        reviewer.format([start, stop], property, tracked);
    } else {
      const adds =
        kind === 'insert' || kind === 'replace' ? (boxed ? typed.replaceAll('¶', ' ') : typed) : '';
      reviewer.edit([start, stop], adds, { tracked, properties: plain ? '' : undefined });
    }
  }
}

/** Edits anywhere at all: in citations and titles, across tables and figures. Returns a unique word for each thing typed. */
export function heedlessReview(reviewer: Reviewer, actions: Action[]): string[] {
  const tokens: string[] = [];
  let limit = reviewer.cells.length - 1;
  const size = limit;
  for (const { kind, at, length, typed, property, plain } of actions.toSorted((a, b) => b.at - a.at)) {
    const start = Math.floor(at * size);
    const end = kind === 'insert' ? start : Math.min(start + length, limit - 1);
    if (start >= limit - 1 || reviewer.cells.slice(start, end).some((cell) => cell.text === '†')) continue;
    limit = start;
    const token = `${reviewer.author}${tokens.length}x`;
    if (kind === 'format') reviewer.format([start, end], property);
    else if (kind === 'delete' || kind === 'paragraph') reviewer.edit([start, end]);
    else if (kind === 'comment') reviewer.comment([start, end], `${token} ${typed}`);
    else if (kind === 'row' && reviewer.cells[start].row)
      reviewer.addRow([start, start], plain ? [token] : [token, 'b']);
    else reviewer.edit([start, end], plain ? token + typed : typed + token);
    if (!['format', 'delete', 'paragraph'].includes(kind)) tokens.push(token);
  }
  return tokens;
}
