import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { runsIn } from '../../src/web/protocol.js';
import { serveReview } from '../../src/web/server.js';
import { PNG } from '../support/docx.js';
import { annotatePdf, makePdf } from '../support/pdf.js';
import { project, served, target } from './client.js';

const TEXT = 'We set {~~ten~>twelve~~} traps {==weekly==}{>>Ana: Why?<<}.\n';

/** `fetch` would tidy the path and choose the Host itself. */
function status(url: string, path: string, headers = {}, method = 'GET', body = '') {
  return new Promise((done, fail) => {
    const options = { host: '127.0.0.1', port: new URL(url).port, path, headers, method };
    request(options, (response) => done(response.resume().statusCode))
      .on('error', fail)
      .end(body);
  });
}

describe('the guards', () => {
  it('let in only the key, from our own host and origin', async () => {
    const space = project({ 'a.md': TEXT });
    const { url, sections } = await served(space);
    const { pathname: key, origin, port, hostname } = new URL(url);
    expect([hostname, key]).toEqual(['127.0.0.1', expect.stringMatching(/^\/[\da-f]{32}\/$/)]);
    expect(new URL((await served(space)).url).pathname).not.toBe(key);
    expect(await status(url, key, { host: `localhost:${port}` })).toBe(200);
    for (const path of [
      '/',
      '/main.js',
      '/stamp',
      key.slice(0, -2),
      `/${'0'.repeat(32)}/`,
      `/é${key}`.replace('é', '%C3'),
    ])
      expect(await status(url, path), path).toBe(403);
    for (const headers of [
      { host: `other.invalid:${port}` },
      { host: '127.0.0.1' },
      { origin: 'http://other.invalid' },
    ])
      expect(await status(url, key, headers)).toBe(403);

    const [section] = await sections();
    const action = { type: 'accept', targets: [{ ...target(section), starts: [7] }] };
    const accept = (headers) =>
      status(url, `${key}action`, headers, 'POST', JSON.stringify({ action, view: 'marks', known: [] }));
    for (const headers of [
      {},
      { origin: 'null' },
      { origin: 'http://127.0.0.1' },
      { origin: `${origin}.other.invalid` },
    ])
      expect(await accept(headers)).toBe(403);
    expect(space.read('a.md')).toBe(TEXT);
    expect([await accept({ origin }), space.read('a.md')]).toEqual([
      200,
      TEXT.replace('{~~ten~>twelve~~}', 'twelve'),
    ]);
  });

  it.skipIf(process.platform === 'win32')(
    'serve the pictures that the manuscript shows, and no other file',
    async () => {
      const images = ['map.png', 'art.svg', 'notes.txt', 'link.png', 'https://other.invalid/a.png'];
      const space = project({
        'a.md': `${images.map((name) => `![](${name})`).join(' ')} [x](javascript:alert(1)) [y](https://other.invalid)`,
        ...{ 'map.png': PNG, 'unused.png': PNG, 'art.svg': '<svg/>', 'notes.txt': 'private' },
      });
      symlinkSync('notes.txt', space.path('link.png'));
      const { url, sections } = await served(space);
      const addresses = (await sections())[0].blocks.flatMap(runsIn).flatMap((run) => run.url ?? []);
      expect(addresses).toEqual([
        expect.stringMatching(/^figure\//),
        expect.stringMatching(/^figure\//),
        'https://other.invalid',
      ]);
      expect(Buffer.from(await (await fetch(url + addresses[0])).arrayBuffer())).toEqual(Buffer.from(PNG));
      expect((await fetch(url + addresses[1])).headers.get('content-security-policy')).toMatch(
        /default-src 'none'.*; sandbox$/,
      );
      expect((await fetch(url)).headers.get('content-security-policy')).not.toMatch(/unsafe|\*|http/);
      for (const path of [
        'a.md',
        'map.png',
        'figure/unused.png',
        'figure/../a.md',
        '../package.json',
        '..%2fcli/all.cjs',
        'action',
      ])
        expect(await status(url, new URL(url).pathname + path), path).toBe(404);
    },
  );

  it('limit uploads, declared or not, and refuse what the page does not send', async () => {
    const space = project({ 'a.md': TEXT, 'private.md': 'x', 'rev.yaml': 'sections: [a.md]\n' });
    const { url, post, act, sections } = await served(space, { uploadLimitMb: 0.001 });
    const { pathname, origin } = new URL(url);
    for (const headers of [{ origin }, { origin, 'transfer-encoding': 'chunked' }])
      expect(await status(url, `${pathname}review?name=a.docx`, headers, 'POST', 'x'.repeat(2000))).toBe(413);
    expect(await (await post('review?name=../../run.sh', 'x')).json()).toMatchObject({ rule: 'not-word' });
    expect(await (await post('review?name=../b.docx', 'x')).json()).toMatchObject({
      text: expect.stringMatching(/^_b.docx: /),
    });
    const edit = { type: 'edit', ...target((await sections())[0]), start: 0, end: 1, text: 'y' } as const;
    for (const body of ['{', JSON.stringify({ action: { ...edit, text: '\0' }, view: 'marks', known: [] })])
      expect((await post('action', body)).status).toBe(400);
    const { version } = (await (await served(space, { file: space.path('private.md') })).sections())[0];
    expect((await act({ ...edit, file: 'private.md', version })).notice.rule).toBe('changed-meanwhile');
    expect((await act({ type: 'open', name: 'a.md' })).notice.rule).toBe('missing-file');
    expect([space.read('a.md'), space.read('private.md')]).toEqual([TEXT, 'x']);
  });
});

describe('the server', () => {
  it('refuses every action on text that has changed meanwhile, and answers with the new text', async () => {
    const space = project({ 'a.md': TEXT });
    const { act, sections } = await served(space);
    const [old] = await sections();
    const [file, start] = [target(old), old.items[1].start];
    const saved = TEXT.replace('ten~>twelve', 'six~>eleven');
    space.write('a.md', saved);
    for (const action of [
      { type: 'accept', targets: [{ ...file, starts: [7] }] },
      { type: 'reply', ...file, start, text: 'x' },
      { type: 'resolve', ...file, start },
      { type: 'comment', ...file, start: 0, end: 2, text: 'x' },
      { type: 'edit', ...file, start: 0, end: 2, text: 'x' },
      { type: 'settle', ...file, id: 'c1', choice: 0 },
    ]) {
      expect(await act(action), action.type).toMatchObject({
        notice: { rule: 'changed-meanwhile' },
        state: { sections: [{ text: saved }] },
      });
      expect(space.read('a.md')).toBe(saved);
    }
  });

  it('undoes only the write that the page named', async () => {
    const space = project({ 'a.md': TEXT });
    const { act, sections } = await served(space);
    const thread = async () => {
      const [section] = await sections();
      return { ...target(section), start: section.items[1].start };
    };
    const { undo: first } = (await act({ type: 'reply', ...(await thread()), text: 'So.' })).state;
    const { undo: second } = (await act({ type: 'resolve', ...(await thread()) })).state;
    expect((await act({ type: 'undo', time: first.time })).notice.rule).toBe('changed-meanwhile');
    for (const { time } of [second, first]) await act({ type: 'undo', time });
    expect(space.read('a.md')).toBe(TEXT);
  });

  it('tells of each file that changes, sends only what differs, and outlives a broken rev.yaml', async () => {
    const space = project({ 'a.md': TEXT, 'b.md': '![Map.](map.png)\n' });
    const { url, act, sections } = await served(space);
    const stamp = async () => (await fetch(`${url}stamp`)).json();
    for (const [name, content, sent] of [
      ['a.md', 'New.', 'a.md'],
      ['map.png', PNG, 'b.md'],
      ['c.md', 'More.', 'c.md'],
    ]) {
      const known = (await sections()).map(({ hash }) => hash);
      const { state } = await act({ type: 'read' });
      expect(await stamp()).toBe(state.stamp);
      space.write(name, content);
      expect(await stamp(), name).not.toBe(state.stamp);
      expect(
        (await act({ type: 'read' }, 'marks', known)).state.sections.flatMap((section) => section.name ?? []),
      ).toEqual([sent]);
    }
    space.write('rev.yaml', 'title: [');
    const { unreadable } = await act({ type: 'read' });
    expect(unreadable).toEqual({ text: expect.stringMatching(/^rev.yaml/), stamp: await stamp() });
    space.write('rev.yaml', 'title: Mended');
    expect(await stamp()).not.toBe(unreadable.stamp);
    expect((await act({ type: 'read' })).state.title).toMatchObject([{ text: 'Mended' }]);
  });

  it('syncs a PDF', async () => {
    const sentence = 'We set ten light traps along the river and emptied them at dawn.';
    const space = project({ 'a.md': `${sentence}\n` });
    const pdf = await annotatePdf(await makePdf([sentence]), [
      { type: 'Highlight', on: 'light traps', note: 'Which?', author: 'Ana' },
    ]);
    const notice = await (await (await served(space)).post('review?name=notes.pdf', pdf)).json();
    expect(notice.text).toBe('notes.pdf: 0 changes and 1 comment.');
    expect(space.read('a.md')).toContain('{==light traps==}{>>Ana: [p.1] Which?<<}');
  });

  it.skipIf(process.platform === 'win32')(
    'is started by the command, which prints and opens its address',
    async () => {
      const space = project({ 'a.md': TEXT, 'b.md': 'Other.\n' });
      // The opener reads the page, and then stops rev as Ctrl-C would.
      space.write(
        '../open',
        `#!/usr/bin/env node
const [, , url] = process.argv;
const body = JSON.stringify({ action: { type: 'read' }, view: 'marks', known: [] });
fetch(url + 'action', { method: 'POST', body, headers: { origin: new URL(url).origin } })
  .then((response) => response.json())
  .then(({ state }) => require('fs').writeFileSync('seen', [url, ...state.sections.map(({ name }) => name)].join(' ')))
  .finally(() => process.kill(process.ppid, 'SIGINT'));`,
      );
      chmodSync(space.path('../open'), 0o755);
      space.env = { REV_OPEN: space.path('../open') };
      const { stdout } = await space.rev('review', '--web', 'b.md');
      expect(stdout).toMatch(/^http:\S+\n$/);
      expect(space.read('seen')).toBe(`${stdout.trim()} b.md`);
    },
  );

  it('says so when its port is taken', async () => {
    const space = project({ 'a.md': TEXT });
    const port = Number(new URL((await served(space)).url).port);
    await expect(serveReview(space.root, { port })).rejects.toThrow(`port ${port} cannot be used`);
  });

  it('ships the licences of the libraries in the page', () => {
    const licences = readFileSync(new URL('../../dist/page/THIRD-PARTY-LICENSES', import.meta.url), 'utf8');
    for (const name of ['preact', '@preact/signals', 'katex'])
      expect(licences).toMatch(new RegExp(`^${name}\n\n.*MIT`, 'm'));
  });
});
