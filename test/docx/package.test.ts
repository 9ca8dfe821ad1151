import { randomBytes } from 'node:crypto';
import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import JSZip from 'jszip';
import { describe, expect, it } from 'vitest';
import { RevError } from '../../src/base/diagnostics.js';
import { annotate } from '../../src/docx/edit/annotate.js';
import { compare, openToCompare } from '../../src/docx/edit/compare.js';
import { resolveRevisions } from '../../src/docx/edit/resolve.js';
import { LIMITS } from '../../src/docx/package.js';
import { readDocument } from '../../src/docx/reader.js';
import { rejectedText } from '../../src/docx/sent-text.js';
import { streamOf } from '../../src/docx/stream.js';
import { threadsIn } from '../../src/docx/threads.js';
import { validateDocx } from '../../src/docx/validate.js';
import { MAX_XML_DEPTH } from '../../src/docx/xml.js';
import * as w from '../support/docx.js';
import { docx, p, read } from '../support/docx.js';
import { workspace } from '../support/workspace.js';

const MEGABYTE = 2 ** 20;
const OLE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const ruleOf = (bytes) =>
  read(bytes).then(
    () => 'read',
    (error) => error.diagnostic?.rule ?? error,
  );
const nested = (depth) => p('<w:smartTag>'.repeat(depth) + w.r('deep') + '</w:smartTag>'.repeat(depth));

describe('a file that is refused', () => {
  it.each([
    ['not-word', 'text', () => Buffer.from('# Title')],
    ['not-word', 'nothing', () => Buffer.alloc(0)],
    [
      'not-word',
      'another archive',
      () => new JSZip().file('a.txt', 'a').generateAsync({ type: 'nodebuffer' }),
    ],
    ['not-word', 'a workbook', () => docx('', { files: { 'word/document.xml': '<workbook/>' } })],
    ['not-word', 'Word 97', () => OLE],
    ['encrypted', 'encrypted', () => Buffer.concat([OLE, Buffer.from('EncryptedPackage', 'utf16le')])],
    ['damaged-docx', 'cut short', async () => (await docx(p('a'))).subarray(0, 500)],
    ['damaged-docx', 'malformed', () => docx('<w:p>')],
    [
      'damaged-docx',
      'defining entities',
      () => docx(p('a'), { edit: (xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml}` }),
    ],
    ['damaged-docx', 'reaching upwards', () => docx(p('a'), { files: { 'word/../../a': 'x' } })],
    ['damaged-docx', 'reaching the root', () => docx(p('a'), { files: { '/a': 'x' } })],
  ])('is called %s when it is %s', async (rule, _, make) => {
    expect(await ruleOf(make())).toBe(rule);
  });
});

describe('the limits', () => {
  it('lie above what people send', () => {
    expect(LIMITS.file).toBeGreaterThanOrEqual(500 * MEGABYTE);
    expect(LIMITS.xml).toBeGreaterThanOrEqual(200 * MEGABYTE);
  });

  it('allow a nesting of 256, and refuse a far deeper one', async () => {
    expect(await w.sketch(docx(nested(256)))).toBe('deep¶');
    const tables = Array.from({ length: 256 }).reduce((inner) => w.table(1, w.row([inner + p()])), p('deep'));
    expect(await w.sketch(docx(tables + p()))).toContain('deep¶');
    expect(await ruleOf(docx(nested(MAX_XML_DEPTH + 1)))).toBe('damaged-docx');
    expect(await ruleOf(docx(nested(50_000)))).toBe('damaged-docx');
  });

  it('refuse a file or its XML beyond them, within a small heap', async () => {
    const zip = await JSZip.loadAsync(await docx(p('a')));
    zip.file('word/document.xml', Buffer.alloc(LIMITS.xml + MEGABYTE, ' '));
    const bomb = await zip.generateAsync({
      type: 'nodebuffer',
      compression: 'DEFLATE',
      compressionOptions: { level: 1 },
    });
    const paper = workspace({ 'bomb.docx': bomb, 'huge.docx': 'PK' });
    truncateSync(paper.path('huge.docx'), LIMITS.file + 1);
    paper.env.NODE_OPTIONS = '--max-old-space-size=100';
    for (const command of [
      ['docx', 'accept', 'huge.docx'],
      ['annotate', 'huge.docx', '-m', 'x'],
      ['docx', 'unpack', 'bomb.docx'],
    ]) {
      const { code, stderr } = await paper.run(...command);
      expect([code, stderr]).toEqual([1, expect.stringContaining('larger than the limit')]);
    }
  });
});

describe('saving', () => {
  it('keeps the bytes of parts that were only read', async () => {
    const bytes = await docx(p('a'), { files: { 'word/media/big.bin': randomBytes(MEGABYTE) } });
    const file = await w.load(bytes);
    await readDocument(file);
    expect(await w.changedParts(bytes, file.save())).toEqual([]);
  });
});

describe('damaged input', () => {
  const body =
    p(
      w.mark('ins'),
      'a ',
      w.del('b'),
      w.ins(w.commented(1, 'c')),
      w.noteMark(1),
      w.field('REF x', 'd'),
      w.math('x'),
    ) +
    w.table(
      2,
      w.row(['e', p(w.link('site', 'f'), w.picture('one'))], `<w:del ${w.by()}/>`),
      w.row(['g', 'h']),
    ) +
    p(w.bookmark('_rev_1', 'end'));
  const extras = {
    footnotes: w.note(1, p('note')),
    comments: w.comment(1, 'Ana', 'Why?'),
    commentsExtended: '<w15:commentEx w15:paraId="10000001" w15:done="1"/>',
    links: { site: 'https://example.org/' },
    images: { one: w.PNG },
  };

  async function expectDiagnosticAtWorst(bytes) {
    const uses = [
      async (file) => {
        const document = await readDocument(file);
        rejectedText(streamOf(document), document);
        threadsIn(document, streamOf(document));
      },
      validateDocx,
      (file) => resolveRevisions(file, () => 'reject'),
      (file) => annotate(file, { author: 'Me', text: 'x' }, { search: 'end' }),
      async (file) =>
        compare(await openToCompare(file), await openToCompare(await w.load(docx(body, extras))), {
          author: 'Me',
        }),
      async (file) =>
        compare(await openToCompare(await w.load(docx(body, extras))), await openToCompare(file), {
          author: 'Me',
        }),
    ];
    for (const use of uses) {
      await w
        .load(bytes)
        .then(use)
        .catch((error) => {
          if (!(error instanceof RevError)) throw error;
        });
    }
  }
  const runs = { seed: 7, numRuns: Number(process.env.RUNS ?? 60) };

  it('in the archive ends in a diagnostic at worst', async () => {
    const whole = await docx(body, extras);
    const flips = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(flips, (changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, value] of changes) bytes[at] = value;
        return expectDiagnosticAtWorst(bytes);
      }),
      runs,
    );
  });

  it('in the XML ends in a diagnostic at worst', async () => {
    const names = [
      ...new Set(body.match(/(?<=<)\w+:\w+/g)),
      'w:body',
      'w:comment',
      'w:footnote',
      'Relationship',
      'constructor',
    ];
    const name = fc.constantFrom(...names);
    const damage = fc.oneof(
      fc.tuple(name, name).map(
        ([from, to]) =>
          (xml) =>
            xml.replace(new RegExp(`(?<=</?)${from}\\b`, 'g'), to),
      ),
      name.map((gone) => (xml) => xml.replace(new RegExp(`</?${gone}\\b[^>]*>`, 'g'), '')),
      fc
        .tuple(
          fc.constantFrom('w:id', 'w:author', 'w:fldCharType', 'Target', 'r:id', 'w14:paraId'),
          fc.constantFrom('', '-1', 'end', '..'),
        )
        .map(
          ([key, value]) =>
            (xml) =>
              xml.replace(new RegExp(` ${key}="[^"]*"`, 'g'), value && ` ${key}="${value}"`),
        ),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (edits) =>
        expectDiagnosticAtWorst(
          await docx(body, { ...extras, edit: (xml) => edits.reduce((text, edit) => edit(text), xml) }),
        ),
      ),
      runs,
    );
  });
});
