// Bundles the CLI and the library into dist/. Each `import()` becomes a chunk, so a command loads only its own code.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { bundleStyles } from './scripts/bundle-styles.js';

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  entryPoints: {
    cli: 'src/cli/main.ts',
    index: 'src/index.ts',
    'pandoc-worker': 'src/tools/pandoc/worker.ts',
  },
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
await bundleStyles('dist/csl');
