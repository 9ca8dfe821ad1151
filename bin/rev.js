#!/usr/bin/env node
// Starts one of the scripts that scripts/bundle-cli.js makes. Compiling it is most of a quick command's time,
// so V8's compiled code is kept in dist/cli/cache/. That is only an optimisation: a failure to use it is ignored.
const fs = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

/** Built-in modules that take milliseconds to load, and that quick commands import but seldom call. */
const DEFERRED = new Set(['node:child_process', 'node:crypto', 'node:module', 'node:os', 'node:zlib']);

const folder = join(__dirname, '..', 'dist', 'cli');
const words = process.argv.slice(2);
const word = words.join(' ') === '--help' ? 'help' : (words[0] ?? 'status');
const command = /^[a-z][a-z-]{0,20}$/.test(word) ? word : 'all';
// A file may be a Word file, whose reader would double the script that a plain `status` loads.
const namesFile = command === 'status' && words.slice(1).some((other) => other.includes('.'));
const filename = [namesFile ? 'all' : command, 'all']
  .map((name) => join(folder, `${name}.cjs`))
  .find(fs.existsSync);
if (!filename) {
  console.error('rev is not built yet. Run `npm ci` in its folder.');
  process.exit(1);
}
// Node 20's optimiser starts on code that such a command is nearly done with, and takes the processor from the work.
// With this it waits for code that is really hot. Later versions have no such flag. It would cost an unchanged build 15 ms.
if (/^(?:sync|merge|import|review)$/.test(command) && process.version.startsWith('v20.'))
  require('node:v8').setFlagsFromString('--interrupt-budget=1000000');
const source = fs.readFileSync(filename, 'utf8');
// The script opens with a hash of its content.
const cacheFile = join(
  folder,
  'cache',
  [command, source.slice(2, 18), process.version, process.arch].join('_'),
);

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (typeof error.code !== 'string') throw error;
  }
}

function keepCompiledCode() {
  fs.mkdirSync(join(folder, 'cache'), { recursive: true });
  fs.accessSync(join(folder, 'cache'), fs.constants.W_OK);
  const partial = `${cacheFile}.${process.pid}`;
  try {
    fs.writeFileSync(partial, script.createCachedData(), { flush: true });
    fs.renameSync(partial, cacheFile);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

const cachedData = attempt(() => fs.readFileSync(cacheFile));
const script = new Script(source, { filename, cachedData });
if (!cachedData || script.cachedDataRejected)
  process.once('exit', (code) => code === 0 && attempt(keepCompiledCode));

const load = (name) =>
  DEFERRED.has(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
script.runInThisContext()(load, pathToFileURL(filename).href, (name) => import(name));
