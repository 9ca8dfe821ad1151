// Which of pandoc's arguments make it run code, or write to a file that they name.

/** A defaults file and a data folder can hold filters. A reader or writer may be a Lua file. */
const LONG = `filter lua-filter defaults data-dir pdf-engine pdf-engine-opt from read to write
  output log extract-media`.split(/\s+/);
/** Short options can be joined, as in `-sLfix.lua`. */
const SHORT = /^-[sNCpivh]*([FLdfrtwo])(.+)?$/s;
const FORMAT_OPTION = /^(?:[frtw]|from|read|to|write)$/;
const FORMAT_NAME = /^[\w+-]+$/;
const PLAIN_ENGINE = /^(?:xelatex|pdflatex|tectonic|typst|latexmk)$/;

/** `code` has each such option joined with its value, for showing. `plain` is the other arguments. */
export function sortPandocArguments(args: readonly string[]): { code: string[]; plain: string[] } {
  const sorted = { code: [] as string[], plain: [] as string[] };
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    const option = optionIn(arg);
    const words = option && option.value === undefined ? [arg, ...rest.splice(0, 1)] : [arg];
    // Haskell's runtime takes options of its own, some of which write files.
    const isCode = option ? !isHarmless(option.name, option.value ?? words[1] ?? '') : arg === '+RTS';
    if (isCode) sorted.code.push(words.join(' '));
    else sorted.plain.push(...words);
  }
  return sorted;
}

function optionIn(arg: string): { name: string; value: string | undefined } | undefined {
  const [, long, value] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
  // pandoc takes any unambiguous start of an option's name.
  if (long !== undefined)
    return LONG.some((name) => name.startsWith(long)) ? { name: long, value } : undefined;
  const [, letter, attached] = SHORT.exec(arg) ?? [];
  return letter === undefined ? undefined : { name: letter, value: attached };
}

function isHarmless(name: string, value: string): boolean {
  if (name === 'pdf-engine') return PLAIN_ENGINE.test(value);
  return FORMAT_OPTION.test(name) && FORMAT_NAME.test(value) && !value.startsWith('-');
}
