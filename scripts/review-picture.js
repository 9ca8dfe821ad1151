// Takes the README's picture of the review page, from invented text: `npm run picture`. It needs Chromium.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { launchChromium, startReview } from './browser.js';
import { writeReviewSample } from './review-sample.js';

const PICTURE = fileURLToPath(new URL('../docs/review-page.png', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'rev-picture-'));
writeReviewSample(folder);
const browser = await launchChromium();
const server = await startReview(folder);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, colorScheme: 'light' });
  await page.goto(server.url);
  await page.getByText('flowers').click();
  await page.mouse.move(0, 0);
  await page.evaluate('document.fonts.ready.then(() => {})');
  await sharp(await page.screenshot())
    .png({ palette: true, dither: 0 })
    .toFile(PICTURE);
} finally {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(folder, { recursive: true, force: true });
}
