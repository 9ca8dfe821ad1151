// The review page with its libraries and fonts, so that it needs nothing from a network.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { licenceOf } from './licences.js';

const SOURCE = 'src/web/page';

/** Every browser that can run the page reads WOFF2, so the two older copies of each font are left out. */
const onlyWoff2 = {
  name: 'only-woff2',
  setup: (bundler) =>
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(/,\s*url\([^)]*\.(?:woff|ttf)"?\)\s*format\([^)]*\)/g, ''),
      loader: 'css',
    })),
};

export async function bundlePage(folder) {
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: ['main.tsx', 'style.css', 'index.html', 'icon.svg'].map((name) => join(SOURCE, name)),
    outdir: folder,
    assetNames: '[name]',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    plugins: [onlyWoff2],
    bundle: true,
    minify: true,
    metafile: true,
    format: 'esm',
    target: 'es2023',
    logLevel: 'warning',
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  writeFileSync(
    join(folder, 'THIRD-PARTY-LICENSES'),
    [...new Set(packages)].sort().map(licenceOf).join('\n\n'),
  );
}
