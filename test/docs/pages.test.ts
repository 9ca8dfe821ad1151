import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandsIn, findCommand, GLOBAL_OPTIONS } from '../../src/cli/catalogue.js';
import { GROUPS } from '../../src/commands/specs/index.js';
import { codeBlocks, readPage, withoutCodeBlocks, wordsOf } from '../support/manual.js';

const GUIDES = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

/** As GitHub makes them. */
function anchorsOf(path: string): string[] {
  const headings = withoutCodeBlocks(readPage(path)).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function resolves(link: string, page: string): boolean {
  const [file, anchor] = link.split('#');
  const path = file ? join(dirname(page), file) : page;
  return existsSync(path) && (anchor === undefined || anchorsOf(path).includes(anchor));
}

/** Whether the specs have the command, its flags, and room for its arguments. Prose may leave out what is required. */
function isValid(line: string): boolean {
  const [, name = 'status', ...rest] = wordsOf(line);
  let spec = findCommand(name, commandsIn(GROUPS));
  if (spec?.subcommands && /^\w/.test(rest[0] ?? '')) spec = findCommand(rest.shift(), spec.subcommands);
  if (!spec) return false;
  const options = [...(spec.options ?? []), ...GLOBAL_OPTIONS];
  const values: string[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [flag] = word.split('=');
    const option = options.find(({ flags }) => flags.split(/[, ]+/).includes(flag));
    if (!/^-./.test(word)) values.push(word);
    else if (!option) return false;
    else if (option.flags.includes('<') && flag === word) rest.shift();
  }
  const wanted = spec.arguments ?? [];
  return values.every((value, index) => {
    const argument = wanted[index] ?? wanted.find((last) => last.name.includes('...'));
    return argument !== undefined && (argument.choices?.includes(value) ?? true);
  });
}

describe.each(['README.md', ...GUIDES])('%s', (path) => {
  const page = readPage(path);
  const prose = withoutCodeBlocks(page);
  const CODE_SPAN = /(`+)(.+?)\1(?!`)/g;

  it('has links that resolve', () => {
    const links = prose.replace(CODE_SPAN, 'code').match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
    expect(links.filter((link) => !resolves(link, path))).toEqual([]);
  });

  it('has valid command lines', () => {
    const typed = codeBlocks(page, 'sh', 'console').flatMap((code) => code.replace(/^\$ /gm, '').split('\n'));
    const quoted = [...prose.matchAll(CODE_SPAN)].map(([, , code]) => code);
    // A line with brackets or bars gives the syntax, and the program's own message starts "rev is".
    const lines = [...typed, ...quoted.filter((code) => !/[[<]|\w\|\w|^rev is /.test(code))];
    expect(lines.filter((line) => line.startsWith('rev ') && !isValid(line))).toEqual([]);
  });
});

it('links to every page from the README', () => {
  expect(GUIDES.filter((path) => !readPage('README.md').includes(`(${path})`))).toEqual([]);
});
