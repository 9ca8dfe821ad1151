#!/usr/bin/env node
// Starts dist/cli.cjs. Compiling it is most of a quick command's time, so V8's compiled code is kept
// for each command in dist/cache/. The cache is only an optimisation: any failure to use it is ignored.
const fs = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

/** Built-in modules that take milliseconds to load, and that quick commands import but never call. */
const DEFERRED = new Set(['node:child_process', 'node:crypto', 'node:zlib']);

const filename = join(__dirname, '..', 'dist', 'cli.cjs');
const source = fs.readFileSync(filename, 'latin1');
const command = /^[a-z-]{1,20}$/.test(process.argv[2] ?? '') ? process.argv[2] : '';
const cacheFolder = join(__dirname, '..', 'dist', 'cache');
const cacheFile = join(cacheFolder, [source.slice(2, 18), process.version, process.arch, command].join('_'));

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (typeof error.code !== 'string') throw error;
  }
}

function keepCompiledCode(exitCode) {
  if (exitCode !== 0) return;
  fs.mkdirSync(cacheFolder, { recursive: true });
  fs.accessSync(cacheFolder, fs.constants.W_OK);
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
  process.once('exit', (code) => attempt(() => keepCompiledCode(code)));

const load = (name) =>
  DEFERRED.has(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
script.runInThisContext()(load, pathToFileURL(filename).href, (name) => import(name));
