// Installs rev outside the checkout, from a tarball and from the last commit, and uses it with only Node on PATH.
// Usage: node scripts/check-install.js [pack] [git] [global]. It needs git, a POSIX system and the npm registry.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { startReview } from './browser.js';
import { EXAMPLE, review, SENT } from './example-review.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const GIT_URL = `git+${pathToFileURL(ROOT)}`;
const SHIPPED =
  /^(?:package\.json|README\.md|LICENSE|rev\.yaml\.example|bin\/.*|dist\/(?!.*cache\/).*|src\/.*\.(?:R|lua|sty|tex|typ))$/;
const ATTEMPTS = 4;
const NETWORK_FAULT = /\bnpm error (?:network|code (?:E5\d\d|E429|EAI_AGAIN|E\w*TIME\w*|ECONN\w+))\b/;
const CONSUMER = `import { buildProject, openProject, parseMarks, type Mark } from 'docrev-ts';
export const marks: readonly Mark[] = parseMarks('{++a++}').marks;
export const title: string = openProject().config.title;
// @ts-expect-error The options are typed.
await buildProject(openProject(), { formats: 1 });
`;

const scratch = fs.mkdtempSync(join(tmpdir(), 'rev-install-'));
const run = (program, args, options) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'], ...options });
/** Asks the registry only for what the cache lacks. npm gives up on a download that breaks off, so we try again. */
function npm(cwd, ...args) {
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error'];
  for (let attempt = 1; ; attempt++) {
    const { status, stdout, stderr } = spawnSync('npm', [...args, ...flags], { cwd, encoding: 'utf8' });
    if (status === 0) return stdout;
    console.error(stderr);
    assert(attempt < ATTEMPTS && NETWORK_FAULT.test(stderr), `npm ${args.join(' ')} failed`);
  }
}

function folder(...names) {
  fs.mkdirSync(join(scratch, ...names), { recursive: true });
  return join(scratch, ...names);
}

const WAYS = {
  async pack() {
    const [{ filename, files }] = JSON.parse(
      npm(ROOT, 'pack', '--json', '--foreground-scripts=false', '--pack-destination', scratch),
    );
    const strays = files.map(({ path }) => path).filter((path) => !SHIPPED.test(path));
    assert.deepEqual(strays, []);
    const prefix = folder('pack', 'prefix');
    npm(scratch, 'install', '--global', '--prefix', prefix, join(scratch, filename));
    await checkCommands('pack', join(prefix, 'bin'));
  },
  async git() {
    const consumer = folder('git', 'consumer');
    fs.writeFileSync(join(consumer, 'package.json'), '{ "type": "module" }');
    npm(consumer, 'install', GIT_URL);
    await checkCommands('git', join(consumer, 'node_modules', '.bin'));
    checkLibrary(consumer);
  },
  async global() {
    const prefix = folder('global', 'prefix');
    npm(scratch, 'install', '--global', '--install-links', '--prefix', prefix, GIT_URL);
    await checkCommands('global', join(prefix, 'bin'));
  },
};

function onlyNode(way, ...more) {
  const path = folder(way, 'path');
  if (!fs.existsSync(join(path, 'node'))) fs.symlinkSync(process.execPath, join(path, 'node'));
  return { PATH: [path, ...more].join(':'), HOME: folder(way, 'home') };
}

async function checkCommands(way, bin) {
  const env = onlyNode(way, bin);
  for (const name of ['rev', 'docrev']) {
    const home = folder(way, name);
    const rev = (project, ...args) => run(name, args, { cwd: join(home, project), env });
    const read = (...path) => fs.readFileSync(join(home, ...path), 'latin1');
    rev('.', 'new', 'fresh');
    rev('fresh', 'build');
    assert.match(read('fresh', 'fresh.pdf'), /^%PDF/);
    assert.match(read('fresh', 'fresh.docx'), /^PK/);

    fs.cpSync(EXAMPLE, join(home, 'example'), { recursive: true });
    rev('example', 'build', 'docx');
    await review(join(home, 'example', SENT), join(home, 'example', 'reviewed.docx'));
    rev('example', 'sync');
    assert.match(read('example', 'methods.md'), /\{~~ten~>twelve~~\}/);
    assert.match(rev('.', 'completions', 'bash'), /^complete .*docrev/m);
    assert.match(rev('example', 'spelling'), /\w/);
    await checkPage(join(home, 'example'), env, join(bin, name));
    console.log(`${way}: ${name} new, build, sync, review --web, completions and spelling work`);
  }
}

/** The page is served with all that it asks for, and shows the change that was synced. */
async function checkPage(project, env, program) {
  const { url, stop } = await startReview(project, env, [program]);
  const get = async (path, options) => {
    const response = await fetch(new URL(path, url), options);
    assert.equal(response.status, 200, path);
    return response.text();
  };
  try {
    const linked = [...(await get('')).matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
    const fonts = (await get('style.css')).match(/[\w-]+\.woff2/g);
    assert(linked.includes('main.js') && fonts.length > 0);
    await Promise.all([...linked, ...fonts].map((path) => get(path)));
    const body = JSON.stringify({ action: { type: 'read' }, view: 'marks', known: [] });
    const { state } = JSON.parse(
      await get('action', { method: 'POST', body, headers: { origin: new URL(url).origin } }),
    );
    assert(state.sections.flatMap(({ items }) => items).some((item) => item.new === 'twelve'));
  } finally {
    await stop();
  }
}

/** The consumer has our runtime dependencies and nothing else, not even Node's types. */
function checkLibrary(consumer) {
  fs.writeFileSync(join(consumer, 'use.ts'), CONSUMER);
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  run(process.execPath, [tsc, ...flags, 'use.ts'], { cwd: consumer, stdio: 'inherit' });

  fs.cpSync(join(ROOT, 'examples', 'library.js'), join(consumer, 'library.js'));
  fs.cpSync(EXAMPLE, join(consumer, 'example'), { recursive: true });
  const args = ['library.js', 'example', join(scratch, 'git', 'rev', 'example', 'reviewed.docx')];
  assert.match(run('node', args, { cwd: consumer, env: onlyNode('git') }), /^built .*\.html$/m);
  console.log('git: the library runs, and its types check');
}

try {
  const ways = process.argv.slice(2);
  for (const way of ways.length > 0 ? ways : Object.keys(WAYS)) await WAYS[way]();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
