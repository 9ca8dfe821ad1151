import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { childElements, descendants, element, parseXml, textOf } from '../../src/docx/xml.js';
import type { Reviewer } from '../support/reviewer.js';
import { Paper } from './paper.js';

const TEXT = `# Results

Before the table.

::: landscape

| Site  | Spring | <<   | Autumn | << |
|-------|--------|------|--------|----|
| Name  | May    | June | Sept   | Oct |
|=======|========|======|========|====|
| Heath | 10     | 20   | 30     | 40 |
| Marsh | 11     | 21   | 31     | 41 |
| ^^    | 12     | 22   | none   | << |
| Wood  | 13     | 23   | 33     | 43 |

: Catch by site {#tbl:catch}

::: table-note
Counts are sums.
:::

:::

After the table.
`;

describe('a table with joined cells, two header rows and a note, on a turned page', () => {
  const paper = new Paper({ 'a.md': TEXT });
  beforeAll(() => paper.build());
  beforeEach(() => paper.write('a.md', TEXT));
  afterAll(paper.remove);
  const accepted = async (edit: (reviewer: Reviewer) => unknown) => {
    const reviewer = await paper.review();
    edit(reviewer);
    await paper.sync(reviewer);
    expect(paper.settled('reject')).toEqual([TEXT]);
    return paper.settled('accept')[0];
  };
  const rowWith = (reviewer: Reviewer, text: string) =>
    descendants(reviewer.stories[0], 'w:tr').find((row) => textOf(row).includes(text));

  it('is left alone by an untouched file', async () => {
    await accepted(() => {});
    expect(paper.texts()).toEqual([TEXT]);
  });

  it('takes edits inside and beside each part', async () => {
    const edits = [
      ['«Before» the', 'Above'],
      ['«Spring»', 'Early in the year, when the nights were still cold'],
      ['«June»', 'July'],
      ['«Marsh»', 'Fen'],
      ['«none»', 'lost'],
      ['are «sums»', 'means'],
      ['«After» the', 'Below'],
    ];
    const text = await accepted((reviewer) => edits.forEach(([place, typed]) => reviewer.edit(place, typed)));
    expect(text).toBe(
      edits.reduce((all, [place, typed]) => all.replace(/«(.*)»/.exec(place)[1], typed), TEXT),
    );
    expect(paper.read('a.md')).not.toContain('{>>');
  });

  it('takes a new first row under the header, and keeps typed signs text', async () => {
    const text = await accepted((reviewer) => reviewer.addRow('«Name»', ['Bog', '<<', '^^', '===', '1']));
    expect(text).toContain('====|\n| Bog | \\<\\< | \\^\\^ | \\=== | 1 |\n| Heath');
  });

  it('takes a new row whose cells are merged', async () => {
    const text = await accepted((reviewer) => {
      reviewer.addRow('«Marsh»', ['', 'rain', '7', '8']);
      const [first, second] = childElements(rowWith(reviewer, 'rain'), 'w:tc');
      first.children.unshift(parseXml('<w:tcPr><w:vMerge/></w:tcPr>'));
      second.children.unshift(parseXml('<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>'));
    });
    expect(text).toContain('| 41 |\n| ^^ | rain | << | 7 | 8 |\n| ^^ ');
  });

  it('joins nothing to the row above one that is deleted', async () => {
    const text = await accepted((reviewer) => reviewer.deleteRow('«Marsh»'));
    expect(text).toContain('| 40 |\n|     | 12 ');
  });

  it('makes a comment of words in a cell that was split off', async () => {
    const text = await accepted((reviewer) => {
      const [cell] = childElements(rowWith(reviewer, 'none'), 'w:tc');
      const typed = parseXml('<w:ins w:id="9" w:author="Ana"><w:r><w:t>Dune</w:t></w:r></w:ins>');
      cell.children = [element('w:p', {}, [typed])];
    });
    expect(text).toBe(TEXT);
    expect(paper.read('a.md')).toMatch(/\{>>.*Dune.*<<\}/);
  });
});
