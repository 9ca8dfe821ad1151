// Builds dist/: the library and the embedded pandoc's process as ES modules, the command line, and the citation styles.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { bundleCli } from './scripts/bundle-cli.js';
import { bundlePage } from './scripts/bundle-page.js';
import { bundleStyles } from './scripts/bundle-styles.js';

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  entryPoints: { index: 'src/index.ts', 'pandoc-worker': 'src/tools/pandoc/worker.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
await bundleCli('dist/cli');
await bundlePage('dist/page');
await bundleStyles('dist/csl');
