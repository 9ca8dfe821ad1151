// The embedded pandoc has no command line. It takes the keys of a defaults file, so arguments are translated.
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { RevError } from '../../base/diagnostics.js';
import { mountedPath } from './mount.js';

type Options = Record<string, unknown>;
interface Option {
  /** A switch takes a value only after `=`. */
  readonly isSwitch?: boolean;
  apply(options: Options, value: string, locate: (path: string) => string): void;
}

const SHORT: Readonly<Record<string, string>> = {
  ...{ f: 'from', r: 'from', t: 'to', w: 'to', o: 'output', s: 'standalone', N: 'number-sections' },
  ...{ M: 'metadata', V: 'variable', L: 'lua-filter', C: 'citeproc', c: 'css', i: 'incremental' },
  ...{ H: 'include-in-header', B: 'include-before-body', A: 'include-after-body', T: 'title-prefix' },
  p: 'preserve-tabs',
};

function add(options: Options, key: string, ...items: unknown[]): void {
  options[key] = [...((options[key] as unknown[] | undefined) ?? []), ...items];
}

const flag = (key: string): Option => ({
  isSwitch: true,
  apply: (options, value) => void (options[key] = value !== 'false'),
});
const fixed = (key: string, value: unknown): Option => ({
  isSwitch: true,
  apply: (options) => void (options[key] = value),
});
const word = (key: string): Option => ({ apply: (options, value) => void (options[key] = value) });
const number = (key: string): Option => ({ apply: (options, value) => void (options[key] = Number(value)) });
const file = (key: string): Option => ({
  apply: (options, value, locate) => void (options[key] = locate(value)),
});
const files = (key: string): Option => ({
  apply: (options, value, locate) => add(options, key, locate(value)),
});
const math = (method: string): Option => ({
  isSwitch: true,
  apply: (options, url) => void (options['html-math-method'] = { method, url: url || undefined }),
});
/** `key=value` or `key:value`. A key that is given again makes a list. */
const pair = (key: string, read: (value: string) => unknown): Option => ({
  apply(options, written) {
    const [, name = '', value] = /^([^=:]*)(?:[=:](.*))?$/s.exec(written) ?? [];
    const map = (options[key] ??= {}) as Options;
    const item = value === undefined ? true : read(value);
    map[name] = name in map ? [map[name], item].flat() : item;
  },
});

function each(make: (key: string) => Option, names: string): Record<string, Option> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, make(name)]));
}

const OPTIONS: Readonly<Record<string, Option>> = {
  ...each(
    flag,
    `standalone table-of-contents number-sections incremental preserve-tabs section-divs listings ascii
    reference-links strip-comments file-scope embed-resources self-contained html-q-tags fail-if-warnings
    list-of-figures list-of-tables link-images list-tables`,
  ),
  ...each(
    word,
    `from to wrap eol track-changes top-level-division reference-location markdown-headings title-prefix
    default-image-extension email-obfuscation figure-caption-position table-caption-position`,
  ),
  ...each(number, 'toc-depth columns dpi tab-stop slide-level shift-heading-level-by'),
  ...each(
    file,
    'template reference-doc csl citation-abbreviations highlight-style syntax-highlighting abbreviations data-dir',
  ),
  ...each(files, 'bibliography include-in-header include-before-body include-after-body'),
  ...each(math, 'mathml mathjax katex webtex gladtex'),
  toc: flag('table-of-contents'),
  lof: flag('list-of-figures'),
  lot: flag('list-of-tables'),
  output: { apply: (options, value) => void (options['output-file'] = mountedPath(value)) },
  'extract-media': word('extract-media'),
  'id-prefix': word('identifier-prefix'),
  'metadata-file': files('metadata-files'),
  'syntax-definition': files('syntax-definitions'),
  'no-highlight': fixed('syntax-highlighting', 'none'),
  natbib: fixed('cite-method', 'natbib'),
  biblatex: fixed('cite-method', 'biblatex'),
  quiet: fixed('verbosity', 'ERROR'),
  verbose: fixed('verbosity', 'INFO'),
  css: { apply: (options, value) => add(options, 'css', value) },
  'number-offset': {
    apply: (options, value) => void (options['number-offset'] = value.split(',').map(Number)),
  },
  'resource-path': {
    apply: (options, value, locate) => add(options, 'resource-path', ...value.split(delimiter).map(locate)),
  },
  metadata: pair('metadata', (value) => (/^(?:true|false)$/i.test(value) ? /^t/i.test(value) : value)),
  variable: pair('variables', (value) => value),
  citeproc: { isSwitch: true, apply: (options) => add(options, 'filters', 'citeproc') },
  'lua-filter': {
    apply: (options, value, locate) => add(options, 'filters', { type: 'lua', path: locate(value) }),
  },
};

/** The defaults that stand for `pandoc ...args input` run in `cwd`. */
export function toOptions(args: readonly string[], input: string, cwd: string): Options {
  // What is not a file here may be a name that pandoc knows, such as a highlighting style.
  const locate = (path: string): string =>
    existsSync(resolve(cwd, path)) ? mountedPath(resolve(cwd, path)) : path;
  const options: Options = { 'input-files': [mountedPath(input)] };
  const left = [...args];
  for (let written = left.shift(); written !== undefined; written = left.shift()) {
    const [, long, value, short, rest] = /^--([^=]+)(?:=(.*))?$|^-(\w)(.+)?$/s.exec(written) ?? [];
    const name = long ?? SHORT[short ?? ''] ?? '';
    const option = Object.hasOwn(OPTIONS, name) ? OPTIONS[name] : undefined;
    const given = value ?? rest ?? (option?.isSwitch ? '' : left.shift());
    if (!option) throw untranslatable(`the embedded pandoc does not take "${written}"`);
    if (given === undefined) throw untranslatable(`"${written}" needs a value`);
    option.apply(options, given, locate);
  }
  // Only an absolute folder lets a figure's path lead upwards.
  options['resource-path'] ??= ['.', mountedPath(cwd)];
  return options;
}

function untranslatable(message: string): RevError {
  return new RevError('pandoc-argument', message, {
    remedy: 'Correct pandoc-args or --pandoc-arg. For every option of pandoc, install it and put it on PATH.',
  });
}
