// Generates space-aligned tables with marks in them, together with the cells that they must read as.
import fc from 'fast-check';
import { displayWidth } from '../../src/base/width.js';
import { formatChange } from '../../src/critic/write.js';
import { scan } from '../../src/markdown/scan.js';
import { plainText } from '../../src/markdown/prose.js';

const words = fc.constantFrom('a', '52', 'moth', 'two words', '蛾類', 'naïve', 'a much longer text');
const cell = fc.record({
  old: fc.oneof({ weight: 5, arbitrary: words }, fc.constant('')),
  new: fc.option(fc.oneof({ weight: 4, arbitrary: words }, fc.constant('')), { freq: 2, nil: undefined }),
  comment: fc.constantFrom('', '', '', '{>>Ana: why?<<}'),
});

export const tables = fc.integer({ min: 2, max: 4 }).chain((columns) => {
  const each = (arbitrary) => fc.array(arbitrary, { minLength: columns, maxLength: columns });
  const row = (height) =>
    fc.record({
      fate: fc.constantFrom('stays', 'stays', 'stays', 'deleted', 'inserted'),
      lines: fc.array(each(cell), { minLength: 1, maxLength: height }),
    });
  return fc.constantFrom('simple', 'multiline', 'grid').chain((kind) =>
    fc.record({
      kind: fc.constant(kind),
      alignments: each(fc.constantFrom('Left', 'Right', 'Center', 'Default')),
      titles: each(fc.record({ old: words, new: fc.option(words, { freq: 2, nil: undefined }) })),
      rows: fc.array(row(kind === 'simple' ? 1 : 3), { minLength: 2, maxLength: 4 }),
      gap: fc.constantFrom(1, 2, 3),
      eol: fc.constantFrom('\n', '\r\n'),
      prefix: fc.constantFrom('', '', '> '),
    }),
  );
});

const spaces = (count) => ' '.repeat(Math.max(0, count));

/** The marked Markdown, and `cells(accepted)`, where `accepted` tells of the nth change whether it is. */
export function render({ kind, alignments, titles, rows: drawn, gap, eol, prefix }) {
  const grid = kind === 'grid';
  // The first and last rows stay, each line has text, and no cell has a hole to begin with.
  const rows = [{ fate: 'stays', lines: [titles] }, ...drawn].map(({ fate, lines }, n) => ({
    fate: n === 1 || (n === drawn.length && fate === 'deleted') ? 'stays' : fate,
    lines: lines.slice(0, fate === 'inserted' ? 1 : 3).map((line, y) =>
      line.map((one, x) => {
        // One space between columns cannot tell an empty cell from text that overflows into it.
        const filled = x === 0 || (gap === 1 && fate === 'inserted');
        const old = filled ? one.old || 'x' : lines.slice(0, y).every((up) => up[x].old) ? one.old : '';
        const changes = fate === 'stays' && one.new !== old && (old || y === 0);
        return { old, new: changes ? one.new : undefined, comment: (old && one.comment) || '' };
      }),
    ),
  }));
  const written = rows.filter((row) => row.fate !== 'inserted').flatMap((row) => row.lines);
  const widths = alignments.map((_, x) => Math.max(...written.map((line) => displayWidth(line[x].old))) + 2);
  let changes = 0;
  const lineOf = (line, parting) => {
    let [text, column, start] = ['', 0, 0];
    line.forEach((one, x) => {
      const share = grid || parting ? 0 : ({ Right: 1, Center: 0.5 }[alignments[x]] ?? 0);
      const lead = Math.floor(Math.max(0, widths[x] - Math.max(1, displayWidth(one.old))) * share);
      const padding = spaces(Math.max(start + lead - column, column > 0 && one.old ? parting : 0));
      if (one.new !== undefined) one.number = changes++;
      const marked = (one.new === undefined ? one.old : formatChange(one.old, one.new)) + one.comment;
      if (grid) text += `| ${marked}${spaces(widths[x] - displayWidth(one.old))} `;
      else if (marked)
        [text, column] = [text + padding + marked, column + padding.length + displayWidth(one.old)];
      start = Math.max(start + widths[x] + gap, column + parting);
    });
    return prefix + (grid ? `${text}|` : text);
  };
  const gridRule = (dash, colons = []) =>
    `${prefix}+${widths.map((width, x) => (/Left|Center/.test(colons[x]) ? ':' : dash) + dash.repeat(width) + (/Right|Center/.test(colons[x]) ? ':' : dash)).join('+')}+`;
  const dashes = widths.map((width, x) =>
    alignments[x] === 'Default' ? displayWidth(titles[x].old) : width,
  );
  const ruler = dashes
    .map((count, x) => '-'.repeat(count).padEnd(widths[x] + gap))
    .join('')
    .trimEnd();
  const frame = prefix + '-'.repeat(ruler.length);
  const blank = prefix.trimEnd();

  let text = { grid: gridRule('-') + eol, multiline: frame + eol, simple: '' }[kind];
  text += lineOf(rows[0].lines[0], 0) + eol + (grid ? gridRule('=', alignments) : prefix + ruler);
  rows.slice(1).forEach((row, n) => {
    if (row.fate !== 'stays') row.number = changes++;
    const parting = row.fate === 'inserted' ? 2 : 0;
    const body = row.lines.map((line) => lineOf(line, parting)).join(eol) + (grid ? eol + gridRule('-') : '');
    const above = kind === 'multiline' && n > 0 ? eol + blank + eol : eol;
    if (row.fate === 'stays') text += above + body;
    if (row.fate === 'inserted') text += `{++${above}${body}++}`;
    if (row.fate === 'deleted') text += `{--${above}${body}--}`;
  });
  // A deleted row is written from the start of its line to the start of the next row.
  const between = kind === 'multiline' ? eol + blank + eol : eol;
  text = text.replace(
    new RegExp(`\\{--${between}((?:(?!--\\}).)*)--\\}${between}`, 'gs'),
    (_, body) => `${between}{--${body}${between}--}`,
  );
  if (kind === 'multiline') text += eol + frame;
  const cells = (accepted) =>
    rows
      .filter((row) => row.fate === 'stays' || accepted(row.number) === (row.fate === 'inserted'))
      .map((row) =>
        alignments.map((_, x) =>
          row.lines
            .map(({ [x]: one }) => (one.new !== undefined && accepted(one.number) ? one.new : one.old))
            .filter(Boolean)
            .join(' '),
        ),
      );
  return { text: `Before.${eol}${eol}${text}${eol}${eol}After.${eol}`, cells, changes };
}

export function cellsOf(markdown) {
  const shown = (block) => plainText(markdown, block.inlines).replace(/\s+/g, ' ').trim();
  return scan(markdown).tables[0]?.rows.map((row) =>
    row.cells.map(({ blocks }) => blocks.map(shown).filter(Boolean).join('¶')),
  );
}
