// Takes examples/manuscript through a review, in a scratch folder: `npm run demo [-- folder]`.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import chalk from 'chalk';
import { diffLines } from 'diff';
import { EXAMPLE, review, REVIEWER, SENT } from './example-review.js';

const BIN = fileURLToPath(new URL('../bin/rev.js', import.meta.url));
const SECTIONS = ['methods.md', 'results.md'];

function fail(message) {
  console.error(message);
  process.exit(1);
}

function scratchFolder(wanted) {
  if (wanted === undefined) return mkdtempSync(join(tmpdir(), 'rev-demo-'));
  // npm runs scripts in the checkout, and leaves the folder that the user is in here.
  const path = resolve(process.env.INIT_CWD ?? '.', wanted);
  return existsSync(path) ? fail(`${path} exists. Name a new folder, or none.`) : path;
}

function run(args, stdout = 'pipe') {
  const options = { cwd: folder, stdio: ['ignore', stdout, 'inherit'], encoding: 'utf8' };
  const result = spawnSync(process.execPath, [BIN, ...args], options);
  return result.status === 0 ? result.stdout : fail(`rev ${args.join(' ')} failed in ${folder}`);
}

function rev(...args) {
  console.log(chalk.cyan(`$ rev ${args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ')}`));
  run(args, 'inherit');
}

function step(title) {
  console.log(`\n${chalk.bold(title)}\n`);
}

function showDifference(before, after) {
  for (const { added, removed, value } of diffLines(before, after)) {
    if (!added && !removed) continue;
    console.log(added ? chalk.green(prefixed('+', value)) : chalk.red(prefixed('-', value)));
  }
}

const prefixed = (sign, lines) => lines.trimEnd().replace(/^/gm, `${sign} `);
const read = (root, name) => readFileSync(join(root, name), 'utf8');

const folder = scratchFolder(process.argv[2]);
cpSync(EXAMPLE, folder, { recursive: true });

step('1. Build an invented manuscript for Word');
rev('build', 'docx');

step(`2. ${REVIEWER} tracks changes and comments (a script plays the part)`);
await review(join(folder, SENT), join(folder, 'reviewed.docx'));
console.log('Wrote reviewed.docx');

step('3. Bring the review into the Markdown');
rev('sync', 'reviewed.docx');

step('4. Answer, and build a Word file that carries the thread');
rev('reply', '-n', '1', '-m', 'The batteries last a week.', '-a', 'Example Author');
rev('build', 'docx', '--dual');

step('5. The Markdown, before and after');
for (const name of SECTIONS) {
  console.log(name);
  showDifference(read(EXAMPLE, name), read(folder, name));
  if (run(['strip', name, '--reject']) !== read(EXAMPLE, name)) fail(`Rejecting does not restore ${name}.`);
}
console.log('\nChecked: rejecting the changes and dropping the comments gives back every byte.');
console.log(`The files are in ${folder}`);
