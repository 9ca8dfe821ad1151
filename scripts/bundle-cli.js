// The command line as single CommonJS scripts, which Node starts much faster than a tree of ES modules.
// `all.cjs` has every command. Loading a script costs by its size, so the commands that people run
// most also get one of their own. Modules behind `import()` are still evaluated only when needed.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { licenceOf } from './licences.js';

const OWN_SCRIPT = ['status', 'reply', 'resolve', 'next', 'help', 'build', 'sync'];
/** Small libraries that everyday commands need. The others load from node_modules, when a command needs them. */
const INLINED = [
  ...['chalk', 'commander', 'diff', 'entities', 'fastest-levenshtein'],
  ...['get-east-asian-width', 'js-yaml', 'valibot'],
];

export async function bundleCli(folder) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const write = async (command) =>
    writeFileSync(join(folder, `${command ?? 'all'}.cjs`), await script(command));
  await Promise.all([undefined, ...OWN_SCRIPT].map(write));
  writeFileSync(join(folder, 'THIRD-PARTY-LICENSES'), INLINED.map(licenceOf).join('\n\n'));
}

async function script(command) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { outputFiles } = await build({
    entryPoints: ['src/cli/main.ts'],
    bundle: true,
    write: false,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [withoutColourDetection, ...(command ? [onlyCommand(command)] : [])],
    define: { 'import.meta.url': '__url' },
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: 'warning',
  });
  // bin/rev.js passes `__import` in, since a script with cached code cannot call `import()` itself.
  const code = outputFiles[0].text.replace(/\bimport\((?=\s*")/g, '__import(');
  const id = createHash('sha256').update(code).digest('hex').slice(0, 16);
  return `/*${id}*/(function (require, __url, __import) {${code}})\n`;
}

/** Leaves out the modules that other commands would load, and the Word reader that `status FILE` may need. */
function onlyCommand(command) {
  const isOther = ({ kind, importer, path }) =>
    kind === 'dynamic-import' &&
    (basename(importer) === 'modules.ts'
      ? basename(path, '.js') !== command
      : path.endsWith('/marked-text.js'));
  return {
    name: 'only-command',
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\./ }, (request) => (isOther(request) ? { external: true } : undefined)),
  };
}

/** We tell chalk whether to colour. Its own detection would load Node's terminal modules on every start. */
const withoutColourDetection = {
  name: 'without-colour-detection',
  setup: (bundler) =>
    bundler.onLoad({ filter: /chalk.*supports-color/ }, () => ({ contents: 'export default {};' })),
};
