// The review page in Chromium, served by the real command.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import JSZip from 'jszip';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { findChromium, launchChromium, startReview } from '../../scripts/browser.js';
import { writeReviewSample } from '../../scripts/review-sample.js';
import { mockServer } from '../support/network.js';
import { workspace, type Workspace } from '../support/workspace.js';
import { builtPaper } from '../sync/paper.js';
import { project } from './client.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const PATIENCE = { timeout: 30_000 };

let browser: Browser;

/** Fails the test on any error in the page, which includes whatever its content policy had to block. */
async function opened(space: Workspace) {
  const server = await startReview(space.root, { ...process.env, HOME: space.home, USERPROFILE: space.home });
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const problems: string[] = [];
  page.setDefaultTimeout(PATIENCE.timeout);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => request.url().startsWith(server.url) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(await server.stop()).toEqual([0, null]);
    expect(problems).toEqual([]);
  });
  await page.goto(server.url);
  await page.waitForSelector('.paper');
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const told = (text: string | RegExp) => page.getByRole('status').getByText(text).waitFor();
  const saved = (name: string, text: string) => expect.poll(() => space.read(name), PATIENCE).toContain(text);
  return { page, press, told, saved, problems };
}

async function drop(page: Page, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]] as const,
  );
  await page.dispatchEvent('.paper', 'drop', { dataTransfer });
}

const part = async (bytes: Buffer, name: string) => (await JSZip.loadAsync(bytes)).file(name).async('string');

describe.skipIf(!process.env.REV_TEST_NO_SKIPS && !findChromium())('the review page', () => {
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  it('takes a review from the dropped files to the bytes on disk, by keys alone', async () => {
    const space = await builtPaper({
      'a.md':
        '# Methods\r\n\r\nWe set ten traps [@Oak2020].\r\nThey were emptied weekly.\r\n\r\nRain was very rare in the valley.\r\n',
    });
    const first = (await space.review('Reviewer 1'))
      .edit('«ten»', 'twelve')
      .comment('«weekly»', 'Why not daily?')
      .edit('«very »rare');
    const second = (await space.review('Reviewer 2')).edit('«ten»', 'fourteen').edit('«valley»', 'vale');
    const { page, press, told, saved } = await opened(space);
    const chooser = page.waitForEvent('filechooser');
    await drop(page, 'first.docx', await first.save());
    await told('first.docx: 2 changes and 1 comment.');
    await press('O');
    await (await chooser).setFiles(await space.returned(second));
    await told('1 edit overlapped another reviewer’s.');

    await press('j');
    expect(await page.locator('.wordings mark').allTextContents()).toEqual(['ten', 'twelve', 'fourteen']);
    // Keys that come faster than the writes wait their turn.
    await press('2', 'a');
    await page.waitForSelector('.card.selected.unanswered');
    await press('Enter');
    await page.keyboard.type('Now daily.');
    await press('Control+Enter');
    await page.getByLabel('Your name').waitFor();
    await page.keyboard.type('Author\n');
    await page.waitForSelector('.card.selected.answered');
    await press('e');
    await page.waitForSelector('.editor textarea:focus');
    await press(...Array(6).fill('Backspace'));
    await page.keyboard.type('daily');
    await press('Control+Enter');
    await told('Saved.');
    await press('m', 'A', 'u');
    await told('Undid “accept”.');
    await press('a', 'r');
    await saved('a.md', 'Rain was rare in the valley.');
    await told('Rejected 1 change.');
    await press('J', 'J', 'J', 'ArrowRight', 'ArrowRight', 'Shift+ArrowRight', 'c');
    await page.waitForSelector('.card.new textarea:focus');
    await page.keyboard.type('Add *data*.');
    await press('Control+Enter');
    await told('Comment added.');
    expect(space.read('a.md')).toBe(
      '# Methods\r\n\r\nWe set {==fourteen==}{>>Reviewer 1: Conflict c1: Suggests “twelve” for “ten”. [RESOLVED]<<} traps [@Oak2020].\r\n' +
        'They were emptied {==daily==}{>>Reviewer 1: Why not daily? [RESOLVED]<<}{>>↪ Author: Now daily.<<}.\r\n\r\n' +
        'Rain {==was rare==}{>>Author: Add *data*.<<} in the valley.\r\n',
    );

    await press('W');
    await told('Wrote moths_comments.docx');
    expect(await part(space.bytes('moths_comments.docx'), 'word/comments.xml')).toContain('Now daily.');
    await press('L');
    await told('Wrote response-letter.docx');
    expect(await part(space.bytes('response-letter.docx'), 'word/document.xml')).toContain(
      'They were emptied daily.',
    );
  });

  it('filters, shows each view, and works by mouse', async () => {
    const space = project({});
    writeReviewSample(space.root);
    const { page, press, told, saved } = await opened(space);
    const button = (name: string | RegExp) => page.getByRole('button', { name });
    const reads = (text: string) => page.locator('.paper p', { hasText: text }).waitFor();
    await button('As sent').click();
    await reads('from the plants that they pollinate (Oak 2020). The effect is very strong');
    await button('As accepted').click();
    await reads('from the flowers that they pollinate (Oak 2020). The effect is strong');
    await button('With marks').click();
    await page.getByRole('checkbox', { name: 'Reviewer 1' }).uncheck();
    await reads('from the flowers that they pollinate (Oak 2020). The effect is very strong');
    await button(/^Introduction 1 change$/).waitFor();
    await page.getByRole('checkbox', { name: 'Reviewer 1' }).check();

    await button('All changes by Reviewer 3').click();
    await button('Reject all').click();
    await saved('methods.md', 'where $\\beta$ measures how');
    await told('Rejected 2 changes.');
    await page.getByRole('checkbox', { name: 'Resolved comments' }).check();
    await page.getByText('How far?').click();
    const [words, card] = await Promise.all(
      ['.active-thread', '.card.selected'].map((part) => page.locator(part).boundingBox()),
    );
    expect(Math.abs(words.y - card.y)).toBeLessThan(12);
    await button('Reopen').click();
    await saved('methods.md', '{>>Reviewer 1: How far?<<}');
    await told('Reopened.');
    await page.getByText('Amber', { exact: true }).dblclick();
    await button('Comment on the selection').click();
    await page.keyboard.type('Which?');
    await press('Control+Enter');
    await saved('methods.md', '| {==Amber==}{>>Me: Which?<<} |');
  });

  it('follows an editor, and saves what is being typed only where it still fits', async () => {
    const space = project({ 'a.md': 'One {++new ++}thing.\n\nTwo things.\n' });
    const { page, press, told, saved } = await opened(space);
    await press('J', 'J', 'e');
    await page.getByLabel('Markdown', { exact: true }).fill('Two moths.');
    space.write('a.md', 'Before.\n\nOne {++new ++}thing.\n\nTwo things.\n');
    await page.getByText('Before.').waitFor();
    await page.getByRole('button', { name: 'Save' }).click();
    await saved('a.md', 'Before.\n\nOne {++new ++}thing.\n\nTwo moths.\n');
    await told('Saved.');

    await press('e');
    await page.getByLabel('Markdown', { exact: true }).fill('Mine.');
    space.write('a.md', 'One {++new ++}thing.\n\nTheirs.\n');
    await page.getByRole('alert').getByText('cannot be saved').waitFor();
    expect(await page.getByLabel('Markdown', { exact: true }).inputValue()).toBe('Mine.');
    await page.getByRole('button', { name: 'Cancel' }).click();

    // The page is kept from hearing of the next save.
    await page.locator('ins').click();
    const stamp = await page.evaluate(() => fetch('stamp').then((response) => response.text()));
    await page.route('**/stamp', (route) => route.fulfill({ body: stamp }));
    await page.waitForRequest('**/stamp');
    space.write('a.md', 'One {++bad ++}thing.\n');
    await press('a');
    await told('the text has changed meanwhile');
    await press('a');
    await told('There is no change here');
    expect(space.read('a.md')).toBe('One {++bad ++}thing.\n');
  });

  it('takes no typed words for commands', async () => {
    const space = project({ 'a.md': 'One {++new ++}thing{++,++} {==here==}{>>Ana: Why?<<}{++ now++}.\n' });
    const { page, press, told } = await opened(space);
    await press('j');
    await page.keyboard.type('there are');
    await told('To write, press Enter');
    await page.waitForTimeout(800);
    // The accept is held up while the keys after it arrive.
    let release;
    const typed = new Promise((done) => (release = done));
    await page.route('**/action', (route) => typed.then(() => route.continue()));
    await press('a', 'j', 'Enter');
    await page.keyboard.type('a rare jar');
    release();
    await expect.poll(() => page.getByLabel('Reply').inputValue(), PATIENCE).toBe('a rare jar');
    expect(space.read('a.md')).toBe('One new thing{++,++} {==here==}{>>Ana: Why?<<}{++ now++}.\n');
    space.write('a.md', 'All gone.\n');
    await page.getByRole('alert').getByText('your reply cannot be saved').waitFor();
    expect(await page.getByLabel('Your reply').inputValue()).toBe('a rare jar');
  });

  it('runs and fetches nothing that a reviewer, raw HTML or an SVG holds', async () => {
    const { url, requests } = await mockServer((_, response) => response.end());
    const markup = `<img src=${url}/a onerror=window.ran=1>`;
    const space = project({
      'rev.yaml': `title: '${markup}'\n`,
      'a.md':
        `{++${markup}++} {==x==}{>>"${markup}": <script>window.ran=1</script><<} $\\href{${url}}{a} \\vec x \\widehat{ab}$\n\n` +
        `<script>window.ran=1</script>\n\n![Far.](${url}/b.png)\n\n![Art.](art.svg)\n`,
      'art.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="window.ran=1"><image href="${url}/c"/></svg>`,
    });
    const { page, press, problems } = await opened(space);
    await press('j', 'j');
    // The policy is in force: it blocks the one inline style that KaTeX writes, which the page then sets otherwise.
    expect(problems.splice(0)).toEqual([expect.stringContaining('inline style violates')]);
    expect(await page.locator('.katex svg[style]').evaluate((arrow) => arrow.style.width)).toBe('0.471em');
    expect(await page.locator('.card.selected .comment').textContent()).toBe(
      `${markup}<script>window.ran=1</script>`,
    );
    const picture = await page
      .getByAltText('Art.')
      .evaluate((image: HTMLImageElement) => image.decode().then(() => image.src));
    const alone = await browser.newPage();
    await alone.goto(picture);
    expect([
      await page.evaluate('window.ran'),
      await alone.evaluate('window.ran'),
      await page.locator('a').count(),
      requests,
    ]).toEqual([undefined, undefined, 0, []]);
    await alone.close();
  });

  it.each([
    ['light', 1400],
    ['dark', 680],
  ] as const)('is clean under axe, %s and %d pixels wide', async (colorScheme, width) => {
    const space = workspace();
    writeReviewSample(space.root);
    const { page, press, told } = await opened(space);
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 1200 });
    await page.evaluate(AXE);
    const check = async (state: string) => {
      const { violations, passes } = await page.evaluate('axe.run()');
      expect(
        violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
        ),
        state,
      ).toEqual([]);
      expect(passes.map(({ id }) => id)).toContain('color-contrast');
      expect(await page.evaluate('document.documentElement.scrollWidth'), state).toBeLessThanOrEqual(width);
    };
    await press('j', 'a');
    await told('Accepted 1 change.');
    await check('a change, and a notice');
    await press('j', 'j', 'j');
    await page.waitForSelector('.wordings');
    await check('a conflict');
    await press('e');
    await check('the editor');
    await press('Escape', 'f');
    await check('the sidebar');
    await press('?');
    await page.getByRole('dialog').waitFor();
    await check('the keys');
  });
});
