// Times the review page in a Chromium that is already running, as an author's browser is.
/* global document, requestAnimationFrame, MutationObserver, KeyboardEvent */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium, startReview } from '../browser.js';

/** `work` gets a function that starts rev and opens its page, and gives the time until a first change is selected there. */
export async function withReviewPage(folder, home, work) {
  writeFileSync(join(home, '.revrc'), '{ "userName": "Author" }');
  const browser = await launchChromium();
  let [page, server] = [];
  async function open() {
    await Promise.all([page?.close(), server?.stop()]);
    page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const start = performance.now();
    server = await startReview(folder, { ...process.env, HOME: home, USERPROFILE: home });
    await page.goto(server.url, { waitUntil: 'commit' });
    await page.waitForFunction(() => document.querySelector('.card'));
    await timeKey(page, 'j', '.card.selected');
    return { page, milliseconds: performance.now() - start };
  }
  try {
    return await work(open);
  } finally {
    await Promise.all([browser.close(), server?.stop()]);
  }
}

export async function timeAccept(page) {
  await goTo(page, '.card.selected.change');
  const key = await page.getAttribute('.card.selected', 'data-key');
  return timeKey(page, 'a', `.card.selected:not([data-key="${key}"])`);
}

export async function timeReply(page) {
  await goTo(page, '.card.selected.unanswered');
  await page.fill('.card.selected textarea', 'Done.');
  return timeKey(page, 'Enter', '.card.selected.answered');
}

async function goTo(page, selector) {
  while (!(await page.$(selector))) await page.keyboard.press('j');
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn))));
}

/** From the key to the end of the first frame that shows `selector`. The page shows a write only once it is saved. */
function timeKey(page, key, selector) {
  return page.evaluate(
    async ([key, selector]) => {
      const start = performance.now();
      const shown = new Promise((done) => {
        const observer = new MutationObserver(
          () => document.querySelector(selector) && done(observer.disconnect()),
        );
        observer.observe(document.body, { subtree: true, childList: true, attributes: true });
      });
      document.activeElement.dispatchEvent(
        new KeyboardEvent('keydown', { key, ctrlKey: key === 'Enter', bubbles: true }),
      );
      await shown;
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      return performance.now() - start;
    },
    [key, selector],
  );
}
