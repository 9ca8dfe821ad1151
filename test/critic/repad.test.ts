import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isChange } from '../../src/critic/marks.js';
import { parseMarks } from '../../src/critic/parse.js';
import { resolvedView, resolveMarks } from '../../src/critic/resolve.js';
import { nodesOf, pandocBlocks, wordsOf } from '../support/pandoc-tree.js';
import { lacks } from '../support/workspace.js';
import { cellsOf, render, tables } from './tables.js';

const lines = (...all) => all.join('\n') + '\n';
const accept = (text) => resolvedView(text).text;
function acceptNth(text, nth) {
  const { start } = parseMarks(text).marks.filter(isChange)[nth];
  return resolveMarks(text, {
    changes: (change) => (change.start === start ? 'accept' : undefined),
    comments: 'keep',
  });
}

describe('accepting a change in a table', () => {
  const simple = (row) => lines('Site        n  Note', '-------  ----  ------', row, 'Heath       7  dry');

  it('touches nothing else while the cells still read correctly', () => {
    expect(accept(simple('Fen        {~~52~>53~~}  wet'))).toBe(simple('Fen        53  wet'));
    expect(accept(simple('Fen        {~~52~>520~~}  wet'))).toBe(simple('Fen        520  wet'));
  });

  it('pads only the row when the text fits its column', () => {
    expect(accept(simple('Fen{++land++}        52  wet'))).toBe(simple('Fenland    52  wet'));
  });

  it('widens a column for text that does not fit', () => {
    expect(accept(simple('Fen        {~~52~>1234567~~}  wet'))).toBe(
      lines(
        'Site           n  Note',
        '-------  -------  ------',
        'Fen      1234567  wet',
        'Heath          7  dry',
      ),
    );
  });

  it('leaves the rejected text of the other changes aligned', () => {
    expect(acceptNth(simple('{~~Fen~>Wicken Fen~~}        {~~52~>5~~}  wet'), 0)).toBe(
      lines(
        'Site           n  Note',
        '----------  ----  ------',
        'Wicken Fen    {~~52~>5~~}  wet',
        'Heath          7  dry',
      ),
    );
  });

  it('fills the last cell of a short line', () => {
    expect(cellsOf(accept(simple('Fen        52{++  wet++}')))[1]).toEqual(['Fen', '52', 'wet']);
    expect(cellsOf(accept(simple('Fen{++ and mire near Ely++}')))[1]).toEqual([
      'Fen and mire near Ely',
      '',
      '',
    ]);
  });

  it('reads a whole row that was replaced', () => {
    const text = simple('{~~Fen        52  wet~>Wicken Fen  5  damp~~}');
    expect(cellsOf(accept(text))[1]).toEqual(['Wicken Fen', '5', 'damp']);
  });

  it('tells the empty cells of an inserted row that overflows', () => {
    const inserted = (row) => cellsOf(accept(simple(`Fen        52  wet{++\n${row}++}`)))[2];
    expect(inserted('Wicken Fen reserve  5')).toEqual(['Wicken Fen reserve', '5', '']);
    expect(inserted('Wicken Fen reserve        damp')).toEqual(['Wicken Fen reserve', '', 'damp']);
    expect(cellsOf(accept('a   b   c\n--- --- ---\nd   e   f{++\nggg hhh i++}\n'))[2]).toEqual([
      'ggg',
      'hhh',
      'i',
    ]);
  });

  it('leaves a paragraph that is inserted after the table', () => {
    const text = simple('Fen        52  wet').trimEnd();
    expect(accept(`${text}{++\n\nA new paragraph  of some length.++}`)).toBe(
      `${text}\n\nA new paragraph  of some length.`,
    );
  });

  it('keeps a bar that is text, and a cell that spans columns', () => {
    const grid = (a, b, rule) => lines(rule, a, rule, b, rule);
    expect(accept(grid('| a|b | {~~c~>long~~} |', '| spans   |', '+-----+---+'))).toBe(
      grid('| a|b | long |', '| spans      |', '+-----+------+'),
    );
  });

  it('keeps a table without a heading multiline when one row is left', () => {
    const text = lines('-----  -----', '{--a      b', '', '--}c      d', 'e      f', '-----  -----');
    expect(cellsOf(accept(text))).toEqual([['c e', 'd f']]);
  });

  it('maps offsets through the padding', () => {
    const text = simple('{~~Fen~>Wicken Fen~~}        52  wet');
    const view = resolvedView(text);
    for (const word of ['Wicken', '52', 'dry'])
      expect(view.toSource(view.text.indexOf(word))).toBe(text.indexOf(word));
  });
});

describe('generated tables', () => {
  const order = fc.array(fc.nat(), { maxLength: 4 });
  /** Accepts some changes one by one. Returns the text and the numbers of those accepted. */
  function acceptSome({ text, changes }, picks) {
    const open = Array.from({ length: changes }, (_, n) => n);
    for (const pick of picks.slice(0, changes)) {
      text = acceptNth(text, pick % open.length);
      open.splice(pick % open.length, 1);
    }
    return { text, accepted: (n) => !open.includes(n) };
  }

  it('read as their cells, whichever changes are accepted and in whatever order', () => {
    fc.assert(
      fc.property(tables, order, (table, picks) => {
        const drawn = render(table);
        const { text, accepted } = acceptSome(drawn, picks);
        const shown = `${drawn.text}\n${text}\n${accept(text)}`;
        expect(cellsOf(resolvedView(text, 'reject').text), shown).toEqual(drawn.cells(accepted));
        expect(cellsOf(accept(text)), shown).toEqual(drawn.cells(() => true));
        if (table.eol === '\r\n') expect(accept(text)).not.toMatch(/(?<!\r)\n|\r(?!\n)/);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.skipIf(lacks('pandoc'))('keep their cells and alignment for pandoc', () => {
    const samples = fc.sample(fc.tuple(tables, order), { seed: 2, numRuns: 100 });
    const texts = samples.map(([table, picks]) => accept(acceptSome(render(table), picks).text));
    const read = nodesOf(pandocBlocks(texts.join('\n')), 'Table');
    samples.forEach(([table], n) => {
      const [, , specs, head, [body]] = read[n].c;
      const cells = [...head[1], ...body[3]].map((row) =>
        row[1].map((cell) =>
          cell[4]
            .map((block) => wordsOf(block).replace(/\s+/g, ' ').trim())
            .filter(Boolean)
            .join('¶'),
        ),
      );
      expect(cells, render(table).text + texts[n]).toEqual(render(table).cells(() => true));
      // Versions of pandoc differ on whether a wide character counts twice in a heading.
      if (table.kind !== 'grid' && /蛾/.test(JSON.stringify(table.titles))) return;
      expect(
        specs.map(([{ t }]) => t.replace('Align', '')),
        texts[n],
      ).toEqual(table.alignments);
    });
  });
});
