import { describe, expect, it } from 'vitest';
import { ENGINES, layout, project, words } from './support.js';

const LONG = 'weakly informative and centred on zero throughout';
const HUGE = `${LONG}, and far too long for any page at the usual size of type`;
const WORDY =
  'This description is long enough that it has to wrap several times in whatever room is left for it';
const [LEFT, RIGHT] = [72, 540];

describe.each(ENGINES)('tables with $engine', ({ engine, absent }) => {
  it.skipIf(absent)('keep nowrap cells on one line inside the margins, and wrap the others', async () => {
    const text = `| Name | Description | Prior used |
|---|---|-|
| slope | ${WORDY} | ${LONG}^[A note.] |

+-------+--------------------+
| Name  | Prior              |
+=======+====================+
| grid  | wrapped in the     |
|       | source but not in  |
|       | print              |
+-------+--------------------+

| Name | Prior |
|---|---|
| huge | ${HUGE} |`;
    const ws = project(text, { pdf: { engine }, tables: { nowrap: ['PRIOR'] } });
    await ws.rev('build', 'pdf');
    const lines = layout(ws).replace(/ +/g, ' ');
    for (const whole of [LONG, HUGE, 'wrapped in the source but not in print'])
      expect(lines).toContain(whole);
    expect(lines).not.toContain(WORDY);
    expect(lines.match(/A note\./g)).toHaveLength(1);
    const all = words(ws);
    expect(all.filter(({ left, right }) => left < LEFT - 1 || right > RIGHT + 1)).toEqual([]);
    const start = all.find(({ text }) => text === 'weakly').left;
    const described = all.filter(({ text }) => /^(?:description|enough|several|whatever)$/.test(text));
    expect(Math.max(...described.map(({ right }) => right))).toBeLessThan(start);
  });

  it.skipIf(absent)('never print one cell over another, whatever the dashes say', async () => {
    const text = `| A | B | C |\n|${'-'.repeat(30)}|-|${'-'.repeat(30)}|\n| ${WORDY} | 1234567890 | neighbour |\n`;
    const ws = project(text, { pdf: { engine } });
    await ws.rev('build', 'pdf');
    const [number, next] = ['1234567890', 'neighbour'].map((word) =>
      words(ws).find(({ text }) => text === word),
    );
    expect(number.right).toBeLessThan(next.left);
  });

  it.skipIf(absent)('stand in the middle under a wider caption', async () => {
    const text = '| n |\n|---|\n| cell |\n\n: A caption that is much wider than its table {#tbl:a}\n';
    const ws = project(text, { pdf: { engine } });
    await ws.rev('build', 'pdf');
    const { left, right } = words(ws).find(({ text }) => text === 'cell');
    expect(Math.abs(left + right - LEFT - RIGHT)).toBeLessThan(4);
  });

  it.skipIf(absent)('are aligned and small as rev.yaml says', async () => {
    const text = 'Measure\n\n| Estimate | N |\n|---|---|\n| Measure | 123456789 |\n| 1 | 2 |\n| - | 3. |\n';
    const ws = project(text, { pdf: { engine }, tables: { small: true, align: { estimate: 'right' } } });
    await ws.rev('build', 'pdf');
    const all = words(ws);
    const [body, cell] = all.filter(({ text }) => text === 'Measure');
    const find = (word: string) => all.find(({ text }) => text === word);
    expect(cell.right - cell.left).toBeLessThan(0.97 * (body.right - body.left));
    expect(layout(ws)).toMatch(/- +3\./);
    expect(find('1').right).toBeCloseTo(cell.right, -0.3);
    expect(find('2').left).toBeCloseTo(find('123456789').left, -0.3);
  });
});

it.each(['', 'embedded'])(
  'writes distributions as math in nowrap columns only (pandoc "%s")',
  async (pandoc) => {
    const text = `  Name   Prior
  ------ ----------------
  a      Gamma(3, 1)

| Other | $\\widehat{R}$ | Prior |
|---|---|---|
| Normal(9, 9) \\| x | Exponential(2) | Half-Normal(0, 3) |
| b | $x$ Normal(8, 8) | LogNormal(7, 7) |
| c | Student-t(4, 0, 2) | Normal(0, 0.5) |`;
    const ws = project(text, { tables: { nowrap: ['prior', '$\\widehat{R}$'] } });
    ws.env = { REV_PANDOC: pandoc };
    await ws.rev('build', 'tex');
    const tex = ws.read('t.tex');
    for (const math of [
      '\\text{Gamma}(3, 1)',
      '\\text{Exp}(2)',
      '\\text{Half-Normal}(0, 3)',
      't_{4}(0, 2)',
      '\\mathcal{N}(0, 0.5)',
    ])
      expect(tex).toContain(`\\(${math}\\)`);
    for (const kept of ['Normal(9, 9)', 'Normal(8, 8)', 'LogNormal(7, 7)']) expect(tex).toContain(kept);
  },
);
