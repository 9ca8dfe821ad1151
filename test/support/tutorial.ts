// Follows docs/tutorial.md: types its commands, and plays the co-author between them.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { startReview } from '../../scripts/browser.js';
import { sketch, threadsOfFile } from './docx.js';
import { codeBlocks, readPage, sectionOf, wordsOf } from './manual.js';
import { Reviewer } from './reviewer.js';
import { BIN, type Workspace } from './workspace.js';

const TUTORIAL = readPage('docs/tutorial.md');
const REPLY = 'The batteries last a week.';

/** The Markdown that a section shows. */
export const sampleIn = (heading: string): string => codeBlocks(sectionOf(TUTORIAL, heading), 'markdown')[0];

export class Learner {
  #folder: string;
  readonly #env: NodeJS.ProcessEnv;

  constructor({ root, home }: Workspace) {
    this.#folder = root;
    this.#env = { ...process.env, HOME: home, USERPROFILE: home, NO_COLOR: '1' };
  }

  bytes = (name: string) => readFileSync(join(this.#folder, name));
  read = (name: string) => this.bytes(name).toString();
  write = (name: string, content: string | Uint8Array) => writeFileSync(join(this.#folder, name), content);
  files = () => readdirSync(this.#folder);

  /** Types the lines of a section's nth block of commands, and gives what they print. Any failure throws. */
  async type(heading: string, nth = 0): Promise<string> {
    let printed = '';
    for (const line of codeBlocks(sectionOf(TUTORIAL, heading), 'sh')[nth].trim().split('\n')) {
      const [program, ...args] = wordsOf(line);
      if (program === 'cd') this.#folder = join(this.#folder, args[0]);
      else if (line === 'rev review --web') printed += await this.#openPage();
      else if (program === 'rev') printed += await this.#rev(args);
      else throw new Error(`The test cannot type: ${line}`);
    }
    return printed;
  }

  async #rev(args: string[]): Promise<string> {
    const running = promisify(execFile)(process.execPath, [BIN, ...args], {
      cwd: this.#folder,
      env: this.#env,
    });
    running.child.stdin?.end();
    return (await running).stdout;
  }

  async #openPage(): Promise<string> {
    const { url, stop } = await startReview(this.#folder, this.#env);
    try {
      return `HTTP ${(await fetch(url)).status}`;
    } finally {
      await stop();
    }
  }

  /** The first block of "Install" is npm's, which `npm run check:install` tries on this repository. */
  async install(): Promise<void> {
    expect(await this.type('Install', 1)).toContain('Your name is set to Your Name.');
  }

  /** All that follows the doors, on a text with "ten traps" and "weekly". Gives that text as the first sync left it. */
  async twoRounds(name: string, source: string): Promise<string> {
    const written = this.read(source);
    await this.type('Send it');
    const first = await Reviewer.open(this.bytes(`${name}.docx`), 'Ana');
    first.edit('«ten» traps', 'twelve').comment('«weekly»', 'Why not daily?');
    this.write('reviewed.docx', await first.save());

    expect(await this.type('Take in the review')).toContain('1 change and 1 comment');
    const marked = this.read(source);
    const commented = written.replace('weekly', '{==weekly==}{>>Ana: Why not daily?<<}');
    expect(marked).toBe(commented.replace('ten traps', '{~~ten~>twelve~~} traps'));

    expect(await this.type('Answer it')).toBe('HTTP 200');
    await this.type('Answer it', 1);
    const answered = commented
      .replace('ten traps', 'twelve traps')
      .replace('daily?<<}', `daily? [RESOLVED]<<}{>>↪ Your Name: ${REPLY}<<}`);
    expect(this.read(source)).toBe(answered);

    await this.type('Send the second round');
    const sent = this.bytes(`${name}_comments.docx`);
    expect(await sketch(this.bytes(`${name}.docx`))).toContain('twelve traps');
    expect(JSON.stringify(await threadsOfFile(sent))).toContain(REPLY);
    expect(await sketch(this.bytes('response.docx'))).toMatch(/Why not daily\?[^]*The batteries last a week/);

    const second = await Reviewer.open(sent, 'Ana');
    await second.edit('twelve «traps»', 'lamps').answer('Why not daily?', { reply: 'Good.' });
    this.write('reviewed-2.docx', await second.save());
    expect(await this.type('Send the second round', 1)).toContain(
      '1 change: 0 insertions, 0 deletions, 1 substitution',
    );
    expect(this.read(source)).toBe(
      answered
        .replace('twelve traps', 'twelve {~~traps~>lamps~~}')
        .replace(`${REPLY}<<}`, '$&{>>↪ Ana: Good.<<}'),
    );
    return marked;
  }
}
