// The command line as one CommonJS file, which Node starts much faster than a tree of ES modules.
// Modules behind `import()` are still evaluated only when their command runs.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Small libraries that everyday commands need. The others load from node_modules, when a command needs them. */
const INLINED = [
  ...['chalk', 'commander', 'diff', 'entities', 'fastest-levenshtein'],
  ...['get-east-asian-width', 'js-yaml', 'valibot'],
];

export async function bundleCli(folder) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { outputFiles } = await build({
    entryPoints: ['src/cli/main.ts'],
    bundle: true,
    write: false,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    define: { 'import.meta.url': '__url' },
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    // With templates lowered, only regular expressions are left with characters beyond ASCII.
    supported: { 'template-literal': false },
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'warning',
  });
  // bin/rev.js passes `__import` in, since a script with cached code cannot call `import()` itself.
  // Pure ASCII is read faster, and takes half the memory.
  const code = outputFiles[0].text
    .replace(/\bimport\((?=\s*")/g, '__import(')
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const id = createHash('sha256').update(code).digest('hex').slice(0, 16);
  writeFileSync(join(folder, 'cli.cjs'), `/*${id}*/(function (require, __url, __import) {${code}})\n`);
  writeFileSync(join(folder, 'THIRD-PARTY-LICENSES'), INLINED.map(licenceOf).join('\n\n'));
}

function licenceOf(name) {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
  return `${name}, in cli.cjs\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}
