// `npm run bench [pattern]`: times rev beside its baselines, and prints a Markdown table.
// Peak memory needs GNU time. REV_BENCH_RUNS sets the runs per median; REV_BENCH_FOLDER keeps the projects;
// REV_BENCH_BIN names the bin/rev.js of another checkout, to time that on the same input.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findChromium } from '../browser.js';
import { withReview, withRewrite, writeBibliography, writeManuscript, writeTwins } from './manuscript.js';
import { timeAccept, timeReply, withReviewPage } from './page.js';
import { editSentence, watching } from './rebuilds.js';

const BIN = process.env.REV_BENCH_BIN ?? fileURLToPath(new URL('../../bin/rev.js', import.meta.url));
const GNU_TIME = '/usr/bin/time';
const RUNS = Number(process.env.REV_BENCH_RUNS ?? 9);
const SIZES = { paper: [8000, 100, 30], thesis: [40_000, 1000, 200], book: [400_000, 10_000, 2000] };
// Node reads these certificates at every start, which would add the same time to rev and to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;
const wanted = new RegExp(process.argv[2] ?? '');
const scratch = process.env.REV_BENCH_FOLDER ?? mkdtempSync(join(tmpdir(), 'rev-bench-'));

/** `reset` runs before each timing, and is not counted. */
const task = (cwd, command, reset = () => {}) => ({ cwd, command, reset });
const rev = (cwd, args, reset) => task(cwd, [process.execPath, BIN, ...args], reset);

function execute({ cwd, command, reset, env }, prefix = []) {
  reset();
  const [program, ...args] = [...prefix, ...command];
  const start = performance.now();
  const result = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (result.status !== 0) throw new Error(`${command.join(' ')} failed: ${result.error ?? result.stderr}`);
  return { milliseconds: performance.now() - start, ...result };
}

function peakMegabytes(work) {
  if (process.platform !== 'linux' || !existsSync(GNU_TIME)) return '–';
  return Math.round(execute(work, [GNU_TIME, '-f', '%M']).stderr.trim().split('\n').at(-1) / 1024);
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** `times` are pairs of ours and the baseline's. */
function printRow(name, target, times, memory = ['–', '–']) {
  const [own, base] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
  console.log(
    `| ${[name, Math.round(own), Math.round(base), (own / base).toFixed(2), target, ...memory].join(' | ')} |`,
  );
}

/** Work that is no single command has a `time` of its own, and may need a `stop`. */
const timeOf = (work) => work.time?.() ?? execute(work).milliseconds;

/** The two take turns, so that a busy moment of the machine slows both. */
async function compare(name, target, prepare, runs = RUNS) {
  if (!wanted.test(name)) return;
  const [ours, baseline] = await prepare();
  try {
    const memory = [ours, baseline].map((work) => (work.command ? peakMegabytes(work) : '–'));
    const times = [];
    while (times.length < runs) times.push([await timeOf(ours), await timeOf(baseline)]);
    printRow(name, target, times, memory);
  } finally {
    await ours.stop?.();
  }
}

const projects = new Map();

/** A built project with a reviewed file, and the tasks on it. */
async function project(name, write, review, expected) {
  if (projects.has(name)) return projects.get(name);
  const folder = join(scratch, name);
  rmSync(folder, { recursive: true, force: true });
  const sections = write(folder);
  execute(rev(folder, ['build', 'docx']));
  writeFileSync(join(folder, 'reviewed.docx'), await review(readFileSync(join(folder, 'bench.docx'))));
  const undo = () => {
    while (!execute(rev(folder, ['undo'])).stdout.includes('Nothing'));
  };
  const sync = rev(folder, ['sync', 'reviewed.docx'], undo);
  const { landed } = JSON.parse(
    execute(rev(folder, ['sync', 'reviewed.docx', '--json', '--dry-run'])).stdout,
  );
  if (landed.length === 0 || landed.length !== (expected ?? landed.length))
    throw new Error(`${name}: ${landed.length} marks, not ${expected}`);
  const read = task(folder, [
    'pandoc',
    '--track-changes=all',
    'reviewed.docx',
    '-t',
    'markdown',
    '-o',
    'read.txt',
  ]);
  return projects.set(name, { folder, sections, undo, sync, read }).get(name);
}

function sized(name) {
  const [words, changes, comments] = SIZES[name];
  return project(
    name,
    (folder) => writeManuscript(folder, words),
    (built) => withReview(built, changes, comments),
    changes + comments,
  );
}

async function quick(args, state) {
  const paper = await sized('paper');
  if (state === 'reviewed') execute(paper.sync);
  else paper.undo();
  return [rev(paper.folder, args), task(paper.folder, [process.execPath, '-e', '0'])];
}

const barePandoc = (folder, sections) =>
  task(folder, ['pandoc', ...sections, '--citeproc', '--bibliography=references.bib', '-o', 'bare.docx']);

async function building(name) {
  const { folder, sections, undo } = await sized(name);
  undo();
  return [rev(folder, ['build', 'docx', '--force']), barePandoc(folder, sections)];
}

/** The page works on a copy of the synced thesis, so that it does not follow the baselines' writes. */
async function comparePage(opening, acting) {
  if (!wanted.test(opening) && !wanted.test(acting)) return;
  if (!findChromium()) return console.error('The review page is not timed: Chromium is not on PATH.');
  const { folder, sync } = await sized('thesis');
  const copy = join(scratch, 'page');
  execute(sync);
  rmSync(copy, { recursive: true, force: true });
  cpSync(folder, copy, { recursive: true });
  await withReviewPage(copy, scratch, async (open) => {
    const [opens, accepts, replies] = [[], [], []];
    for (let run = 0; run < RUNS; run++) {
      const { page, milliseconds } = await open();
      opens.push([milliseconds, execute(sync).milliseconds]);
      const baseline = execute(rev(folder, ['accept', '-n', '1'])).milliseconds;
      accepts.push([await timeAccept(page), baseline]);
      replies.push([await timeReply(page), baseline]);
    }
    printRow(opening, 2, opens);
    const own = (times) => median(times.map(([ours]) => ours));
    printRow(acting, 2, own(accepts) > own(replies) ? accepts : replies);
  });
}

/** Builds once, and then again after each edit of one sentence. */
function rebuilding(name, words, works) {
  const folder = join(scratch, name);
  const sections = writeManuscript(folder, words);
  if (works) writeBibliography(join(folder, 'references.bib'), works);
  const build = rev(folder, ['build', 'docx'], () => editSentence(join(folder, sections[0])));
  execute(build);
  return { folder, sections, build };
}

async function watched() {
  const env = { REV_PANDOC: 'embedded' };
  const { folder, sections } = rebuilding('watched', SIZES.paper[0]);
  const cold = { ...rebuilding('cold', SIZES.paper[0]).build, env };
  return [await watching([BIN, 'watch', 'docx', '--no-open'], folder, env, join(folder, sections[0])), cold];
}

const syncing = async (made) => [(await made).sync, (await made).read];
const [thesisWords, thesisChanges, thesisComments] = SIZES.thesis;

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${execute(task('.', ['pandoc', '-v'])).stdout.split('\n')[0]}\n`,
);
console.log(
  '| Work | rev, ms | Baseline, ms | Ratio | Target | rev, MB | Baseline, MB |\n|---|--:|--:|--:|--:|--:|--:|',
);
try {
  await compare('`status`', 2, () => quick(['status'], 'reviewed'), 3 * RUNS);
  await compare(
    '`reply`',
    1.6,
    () => quick(['reply', '-n', '1', '-m', 'Done.', '-a', 'Author'], 'reviewed'),
    3 * RUNS,
  );
  await compare('`--help`', 1.6, () => quick(['--help']), 3 * RUNS);
  await compare('`build docx`, paper', 1.5, () => building('paper'));
  await compare('`build docx`, thesis', 1.25, () => building('thesis'));
  await compare('rebuild, thesis', 1, () => {
    const { folder, sections, build } = rebuilding('rebuilt', thesisWords);
    return [build, barePandoc(folder, sections)];
  });
  await compare('rebuild, paper with 5,000 works', 1.3, () =>
    [5000, 0].map((works) => rebuilding(`library-${works}`, SIZES.paper[0], works).build),
  );
  await compare('rebuild in `watch`, embedded pandoc', 0.5, watched, 5);
  await compare('`build docx`, nothing changed', 2, () => quick(['build', 'docx']), 3 * RUNS);
  await compare('`sync`, paper', 1.25, () => syncing(sized('paper')));
  await compare('`sync`, thesis', 1, () => syncing(sized('thesis')));
  await compare(
    '`sync`, book',
    12,
    async () => [(await sized('book')).sync, (await sized('thesis')).sync],
    3,
  );
  await compare(
    '`sync`, thesis, a quarter rewritten',
    '–',
    () => syncing(project('rewritten', (folder) => writeManuscript(folder, thesisWords), withRewrite)),
    3,
  );
  const twinReview = (built) => withReview(built, thesisChanges / 2, thesisComments / 2);
  await compare(
    '`sync`, 1,000 identical paragraphs',
    '–',
    () => syncing(project('twins', (folder) => writeTwins(folder, thesisWords), twinReview, 600)),
    3,
  );
  await comparePage('`review --web`, thesis, until usable', '`review --web`, the slower of accept and reply');
} finally {
  if (!process.env.REV_BENCH_FOLDER) rmSync(scratch, { recursive: true, force: true });
}
