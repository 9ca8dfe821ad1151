// One author's round on Windows, with nothing installed but Node. The steps build on each other.
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DocxPackage } from '../../src/docx/package.js';
import { PNG } from '../support/docx.js';
import { Reviewer } from '../support/reviewer.js';
import { Windows, type Call } from '../support/windows.js';
import { lacks } from '../support/workspace.js';

const r = String.raw;
const HOME = r`C:\users\Zoë Müller`;
const PAPER = r`${HOME}\Mes thèses\étude 1`;
const SHARE = r`\\lab\papers\étude 2`;
const TEMP = r`C:\users\ZOEMUL~1\Temp`;
const TEXT =
  '# Méthodes\r\n\r\nWe set ten traps [@Oak2020], emptied weekly (@fig:map).\r\n\r\n![Carte.](fig/carte.png){#fig:map}\r\n';
const SCRIPT =
  "require('fs').appendFileSync(process.env.PROJECT_DIR + '/ran.txt', process.execPath + '\\n');";
const FILES = {
  'rev.yaml': 'title: Moths\r\nsections: [Méthodes.md]\r\nbibliography: refs.bib\r\n',
  'méthodes.md': TEXT,
  'refs.bib': '@article{Oak2020, author = {Oak, O.}, title = {Moths}, journal = {Letters}, year = {2020}}',
  'fig\\carte.png': PNG,
};

describe.skipIf(lacks('wine', 'wineserver') || process.arch !== 'x64')('on Windows', () => {
  let windows: Windows;
  const at = (name: string, folder = PAPER) => windows.unixPath(`${folder}\\${name}`);
  const read = (name: string, folder = PAPER) => readFileSync(at(name, folder), 'utf8');
  const place = (path: string) => (mkdirSync(dirname(path), { recursive: true }), path);
  const write = (name: string, content: string | Uint8Array, folder = PAPER) =>
    writeFileSync(place(at(name, folder)), content);
  const run = (args: string[], { env, ...call }: Partial<Call> = {}) =>
    windows.rev(args, { cwd: PAPER, env: { USERPROFILE: HOME, TEMP, TMP: TEMP, ...env }, ...call });

  async function rev(args: string[], call?: Partial<Call>) {
    const result = await run(args, call);
    expect(result).toMatchObject({ code: 0, stderr: '' });
    return result.stdout;
  }

  beforeAll(async () => {
    await (windows = new Windows()).setUp();
    mkdirSync(windows.unixPath(TEMP), { recursive: true });
    for (const folder of [PAPER, SHARE])
      for (const [name, content] of Object.entries(FILES)) write(name, content, folder);
  });
  afterAll(() => windows.remove());

  it("builds Word and PDF, and runs scripts, a .sh one with Git's bash and not WSL's", async () => {
    // Node stands in for both shells, so the script can tell which one ran it.
    for (const program of [r`C:\windows\system32\bash.exe`, r`C:\Git\bin\bash.exe`, r`C:\Git\cmd\git.exe`])
      linkSync(windows.node, place(windows.unixPath(program)));
    write('rev.yaml', `${FILES['rev.yaml']}postprocess:\r\n  pdf: [après.cjs, après.sh]\r\n`);
    for (const name of ['après.cjs', 'après.sh']) write(name, SCRIPT);
    await rev(['build'], { env: { PATH: r`C:\windows\system32;C:\Git\cmd` } });
    expect(read('moths.pdf')).toMatch(/^%PDF/);
    expect(read('ran.txt')).toMatch(/node\.exe\nC:\\Git\\bin\\bash\.exe\n$/);
    expect(readdirSync(windows.unixPath(TEMP))).toEqual([]);
  });

  it('syncs a review, replies while a scanner holds a file, and undoes both', async () => {
    const reviewer = await Reviewer.open(readFileSync(at('moths.docx')), 'Ana');
    reviewer.edit('«ten»', 'twelve');
    reviewer.comment('«weekly»', 'Why not daily?');
    write('relu é.docx', await reviewer.save());
    await rev(['sync', 'relu é.docx']);
    const marked = TEXT.replace('ten', '{~~ten~>twelve~~}').replace(
      'weekly',
      '{==weekly==}{>>Ana: Why not daily?<<}',
    );
    expect(read('méthodes.md')).toBe(marked);

    const hold = { path: r`${PAPER}\méthodes.md`, ms: 1500 };
    await rev(['reply', 'MÉTHODES.md', '-n', '1', '-m', 'Piles usées.', '-a', 'Zoë'], { hold });
    expect(read('méthodes.md')).toBe(marked.replace('<<}', '<<}{>>↪ Zoë: Piles usées.<<}'));
    await rev(['undo']);
    await rev(['undo']);
    expect(read('méthodes.md')).toBe(TEXT);
  });

  it('imports a Word file', async () => {
    await rev(['import', 'relu é.docx', '-o', r`..\importé`, '--quiet']);
    const folder = r`${HOME}\Mes thèses\importé`;
    const texts = readdirSync(windows.unixPath(folder)).filter((name) => name.endsWith('.md'));
    expect(texts.map((name) => read(name, folder)).join('')).toContain('{~~ten~>twelve~~}');
  });

  it('says that an output is open in Word', async () => {
    write('~$moths.docx', 'owner');
    const result = await run(['docx', 'accept', 'relu é.docx', 'moths.docx'], {
      hold: { path: r`${PAPER}\moths.docx` },
    });
    expect(result.stderr).toContain('the file is open in Word');
  });

  it("never starts a project's own git.exe", async () => {
    linkSync(windows.node, at('git.exe'));
    const { stderr } = await run(['history'], { env: { PATH: r`C:\windows;.` } });
    expect(stderr).toContain('git could not be started');
  });

  it('builds a project that lies on a share', async () => {
    await rev(['build', 'docx', '--dir', SHARE]);
    const docx = await DocxPackage.open(at('moths.docx', SHARE));
    expect(Buffer.from((await docx.bytes('word/document.xml'))!).toString()).toMatch(/Oak[^]*<pic:pic/);
    expect(existsSync(at(r`.rev\base.docx`, SHARE))).toBe(true);
  });
});
