import { afterEach, describe, expect, it, vi } from 'vitest';
import { embeddedPandoc, pandocInfo, runPandoc } from '../../src/tools/pandoc/index.js';
import { toOptions } from '../../src/tools/pandoc/options.js';
import { lacks, workspace } from '../support/workspace.js';
import { chmodSync } from 'node:fs';

afterEach(() => vi.unstubAllEnvs());

describe.each(['system', 'embedded'])('the %s pandoc', (kind) => {
  it.skipIf(kind === 'system' && lacks('pandoc'))(
    'reads nested files, and reports warnings and failures',
    async () => {
      vi.stubEnv('REV_PANDOC', kind);
      const ws = workspace({
        'a b/é/loud.lua': 'function Str(s) return pandoc.Str(s.text:upper()) end',
        'refs/r.bib': '@book{roe, title={Moths}, author={Roe, A}, year={1902}}',
        '../up.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      });
      const request = { from: 'markdown', to: 'html', cwd: ws.root, input: 'moth @roe @gone ![](../up.svg)' };
      const args = [
        '-C',
        '--bibliography',
        'refs/r.bib',
        '-La b/é/loud.lua',
        '--self-contained',
        '-Mtitle=T',
      ];
      const { output, warnings } = await runPandoc({ ...request, args });
      expect(output.toString()).toMatch(/MOTH.*ROE\s\(1902\).*(?:data:image\/svg|<svg)/s);
      expect(warnings).toContain('Citeproc: citation gone not found');
      await expect(runPandoc({ ...request, to: 'nonsense' })).rejects.toThrow(/pandoc failed: .*nonsense/);
      expect((await pandocInfo()).kind).toBe(kind);
    },
  );
});

it.skipIf(process.platform === 'win32')('passes over a system pandoc that is too old', async () => {
  const ws = workspace({ pandoc: '#!/bin/sh\necho pandoc 2.9.2\n' });
  chmodSync(ws.path('pandoc'), 0o755);
  vi.stubEnv('PATH', ws.root);
  vi.stubEnv('REV_PANDOC', '');
  expect(await pandocInfo()).toEqual({ ...embeddedPandoc(), passedOver: 'pandoc 2.9.2 is older than 2.17' });
});

it.skipIf(process.platform === 'win32')('runs a system pandoc that takes no runtime flags', async () => {
  const script = [
    '#!/bin/sh',
    'case "$*" in *+RTS*) echo "pandoc: RTS options are disabled." >&2; exit 1;; esac',
    'for word; do case "$word" in --output=*) echo converted > "${word#*=}";; esac; done',
  ];
  const ws = workspace({ pandoc: script.join('\n') });
  chmodSync(ws.path('pandoc'), 0o755);
  const request = { input: 'a', from: 'markdown', to: 'plain' };
  const { output, warnings } = await runPandoc(request, { kind: 'system', path: ws.path('pandoc') });
  expect([output.toString(), warnings]).toEqual(['converted\n', []]);
});

it('translates arguments, and names one that it cannot', () => {
  expect(toOptions(['-V', 'a=1', '--variable=a:2', '--toc', '--toc-depth', '2'], '/in', '/')).toMatchObject({
    variables: { a: ['1', '2'] },
    'table-of-contents': true,
    'toc-depth': 2,
  });
  expect(() => toOptions(['--filter=x'], '/in', '/')).toThrow('does not take "--filter=x"');
});
