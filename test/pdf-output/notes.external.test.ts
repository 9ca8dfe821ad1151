import { describe, expect, it } from 'vitest';
import { ENGINES, PNG, project, prose, words } from './support.js';

const ACTIVE = String.raw`\input{secret} ^^5cend $x_1$ 5% #panic("no") ") ]`;
const TEXT = `# Title{>>Ana: onheading<<} {#sec:a}

We {~~saw~>counted~~} {==moths==}{>>Ana_R&D: ${ACTIVE}<<}{>>↪ Ben: answered<<} in Figure{>>Ana: onreference<<} @fig:a.
{>>Ana: settled [RESOLVED]<<}{>>↪ Ben: agreed<<} And{>>✓ ticked<<} \`code\`{>>Ana: oncode<<}.[^1]

![Map](m.png){#fig:a width=10%}{>>Ana: onfigure<<}

| a | b |
|---|---|
| 1{>>Ana: oncell<<} | 2 |

[^1]: Foot{>>Ana: onfootnote<<}.

[^unused]: Never shown{>>Ana: unprinted<<}.
`;
const MARGIN_START = 612 - (4.5 * 72) / 2.54;

describe.each(ENGINES)('build pdf --dual with $engine', ({ engine, absent }) => {
  it.skipIf(absent)('puts open comments in the margin, as text', async () => {
    const ws = project(TEXT, { pdf: { engine } }, { 'm.png': PNG, 'secret.tex': 'LEAKED' });
    await ws.rev('build', 'pdf', '--dual');
    const all = words(ws, 't_comments.pdf');
    const notes = all.filter(({ left }) => left > MARGIN_START);
    for (const word of 'onheading answered onreference oncode onfigure oncell onfootnote unprinted'.split(
      ' ',
    ))
      expect(notes.map(({ text }) => text)).toContain(word);
    const beside = (a: string, b: string) =>
      Math.abs(all.find(({ text }) => text.startsWith(a)).top - notes.find(({ text }) => text === b).top);
    expect(beside('Foot', 'onfootnote')).toBeLessThan(15);
    const text = prose(ws, 't_comments.pdf');
    expect(text.replaceAll(' ', '')).toContain(`Ana_R&D:${ACTIVE}`.replaceAll(' ', ''));
    expect(text).toMatch(/We counted moths.* in Figure 1.*Figure 1: Map/);
    expect(text).not.toMatch(/LEAKED|settled|agreed|ticked/);
    expect(prose(ws)).not.toMatch(/Ana|\[1\]/);
    expect(ws.read('main.md')).toBe(TEXT);
  });

  it.skipIf(absent)('carries notes that do not fit on to further pages', async () => {
    const many = Array.from({ length: 60 }, (_, n) => `word{>>Ana: note${n} has a few words to say<<}`);
    const ws = project(`${many.join(', ')} end{>>Ben: ${'lengthy '.repeat(700)}last<<}\n`, {
      pdf: { engine },
    });
    await ws.rev('build', 'pdf', '--dual');
    const all = words(ws, 't_comments.pdf');
    expect(all.filter(({ text }) => /^note\d+$/.test(text))).toHaveLength(60);
    expect(all.filter(({ text }) => text === 'lengthy')).toHaveLength(700);
    expect(all.find(({ text }) => text === 'last').page).toBeGreaterThan(2);
    expect(all.filter(({ top, bottom, right }) => top < 15 || bottom > 777 || right > 605)).toEqual([]);
  });
});

it('writes no second PDF when every comment is resolved', async () => {
  const ws = project('Text{>>Ana: done [RESOLVED]<<}.\n', { pdf: { engine: 'typst' } });
  await ws.rev('build', 'pdf', '--dual');
  expect([ws.has('t.pdf'), ws.has('t_comments.pdf')]).toEqual([true, false]);
});
