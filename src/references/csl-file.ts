// Reads CSL-JSON and CSL-YAML bibliographies item by item, with offsets.
import { errorMessage, RevError } from '../base/diagnostics.js';
import type { Range } from '../base/ranges.js';
import type { TextFile } from '../project/text-file.js';
import { isMap, parseYaml } from '../project/yaml.js';
import type { CslItem } from './csl-item.js';

/** A YAML item's range is only the place of its id. */
export type WrittenItem = Range & { readonly key: string } & (
    | { readonly item: CslItem; readonly fault?: undefined }
    | { readonly item?: undefined; readonly fault: { readonly message: string } }
  );

const JSON_TOKEN = /"(?:[^"\\\n]|\\.)*"|[{}[\]]/g;

export function scanCslJson(file: Pick<TextFile, 'text'>): WrittenItem[] {
  const { text } = file;
  const wrapper = /^\s*\{[^[]*?"(?:references|items)"\s*:\s*(?=\[)/.exec(text)?.[0] ?? '';
  const items = objectRanges(text, wrapper.length).map((range) => parseItem(text, range));
  if (text.trim() === '' || items.some(({ fault }) => fault)) return items;
  try {
    JSON.parse(text);
    return items;
  } catch (error) {
    const start = Number(/position (\d+)/.exec(errorMessage(error))?.[1] ?? items.at(-1)?.end ?? 0);
    return [
      ...items,
      { key: '', start, end: start, fault: { message: 'the list around it is not valid JSON' } },
    ];
  }
}

export function scanCslYaml(file: Pick<TextFile, 'path' | 'text'>): WrittenItem[] {
  // pandoc's own CSL-YAML stands between `---` lines, which YAML takes for two documents.
  const data = parseYaml({ path: file.path, text: file.text.replace(/^---\s*$(?![^])/m, '') }) ?? [];
  const list = isMap(data) ? (data['references'] ?? ('references' in data ? [] : undefined)) : data;
  if (!Array.isArray(list)) {
    throw new RevError('bibliography-syntax', 'this is not a list of references', {
      file: file.path,
      remedy: 'Put the entries in a list under `references:`.',
    });
  }
  const ids = [...file.text.matchAll(/(?<=^[ \t-]*|[{,] *)id: *["']?([^\s"',}]+)/gm)];
  let start = 0;
  return list.map((item: unknown) => {
    const id = isMap(item) ? item['id'] : undefined;
    start = ids.find((match) => match.index > start && match[1] === id)?.index ?? start;
    return checked(item, { start, end: start });
  });
}

/** The outermost objects of the list. One that lacks its closing brace ends where the next one starts. */
function objectRanges(text: string, from: number): Range[] {
  const ranges: Range[] = [];
  const open: string[] = [];
  let start = 0;
  for (const token of text.slice(from).matchAll(JSON_TOKEN)) {
    const at = from + token.index;
    if (token[0] === '{' && open.length === 1 && !text.slice(start, at).trimEnd().endsWith(':')) {
      ranges.push({ start, end: at });
      open.pop();
    }
    if (token[0] === '{' && open.length === 0) start = at;
    if (token[0] === '{' || (token[0] === '[' && open.length > 0)) open.push(token[0]);
    else if (token[0] === ']' && open.length === 0) break;
    else if (token[0] === ']' && open.at(-1) === '[') open.pop();
    else if (token[0] === '}' && open.length > 0) {
      open.length = open.lastIndexOf('{');
      if (open.length === 0) ranges.push({ start, end: at + 1 });
    }
  }
  return open.length > 0 ? [...ranges, { start, end: text.length }] : ranges;
}

function parseItem(text: string, range: Range): WrittenItem {
  const source = text.slice(range.start, range.end);
  try {
    return checked(JSON.parse(source), range);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return {
      ...range,
      key: /"id"\s*:\s*"([^"]*)"/.exec(source)?.[1] ?? '',
      fault: { message: 'it is not valid JSON' },
    };
  }
}

function checked(item: unknown, range: Range): WrittenItem {
  const id = isMap(item) ? item['id'] : undefined;
  if (!isMap(item) || (typeof id !== 'string' && typeof id !== 'number') || id === '')
    return { ...range, key: '', fault: { message: 'it has no id' } };
  // A number where text is due, such as the title 1984, is common in files written by scripts.
  const texts = ['type', 'title', 'container-title', 'DOI']
    .filter((name) => name in item)
    .map((name) => [name, String(item[name] ?? '')]);
  return { ...range, key: String(id), item: { ...item, ...Object.fromEntries(texts), id: String(id) } };
}
