// Reads YAML settings and checks them against a schema, with errors that give the key and its line.
import * as yaml from 'js-yaml';
import * as v from 'valibot';
import { RevError, warning, type Diagnostic } from '../base/diagnostics.js';
import { nearest } from '../base/words.js';
import type { TextFile } from './text-file.js';

type Key = string | number;

/** Numbers stay as written, so `version: 1.10` and the colour `000000` survive. `numeric` converts where one is due. */
const { types } = yaml as unknown as { types: Record<'null' | 'bool' | 'merge', yaml.Type> };
export const SCHEMA = yaml.FAILSAFE_SCHEMA.extend({ implicit: [types.null, types.bool, types.merge] });

/** YAML forbids indenting with tabs, but editors do it. Only the right width lines up the keys of a list item. */
const TAB_WIDTHS = [4, 2, 8];

/** Text pasted from a web page, or typed with a modifier key still down, has a no-break space there. */
const NO_BREAK_AFTER_KEY = /^([ \t]*(?:- +)?[a-z][\w-]*:)\u00a0/gm;

export const text = v.string('text');
export const numeric = v.pipe(
  v.union([v.number(), v.pipe(v.string(), v.decimal('a number'))], 'a number'),
  v.transform(Number),
);
export const flag = v.union(
  [
    v.boolean(),
    v.pipe(
      v.string(),
      v.regex(/^(?:yes|no|on|off)$/i, 'true or false'),
      v.transform((word) => /^(?:yes|on)$/i.test(word)),
    ),
  ],
  'true or false',
);
export const textList = v.array(text, 'a list');
export const textOrList = v.union([text, textList], 'text or a list');

/** A map whose keys are all optional. A key with no value counts as absent; an unknown one is a warning. */
export function settings<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, { [Name in keyof Entries]?: v.InferOutput<Entries[Name]> }> {
  const optional = Object.fromEntries(
    Object.entries(entries).map(([key, schema]) => [key, v.nullish(schema)]),
  );
  return v.pipe(
    v.custom<Record<string, unknown>>(isMap, 'a map of keys and values'),
    v.object(optional),
    v.transform((value) =>
      Object.fromEntries(Object.entries(value).filter(([, item]) => item !== null && item !== undefined)),
    ),
  ) as never;
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function parseYaml(file: Pick<TextFile, 'path' | 'text'>): unknown {
  const faults: yaml.YAMLException[] = [];
  const spaced = file.text.replace(NO_BREAK_AFTER_KEY, '$1 ');
  for (const source of new Set(TAB_WIDTHS.map((width) => withoutTabs(spaced, width)))) {
    try {
      return yaml.load(source, { schema: SCHEMA });
    } catch (fault) {
      if (!(fault instanceof yaml.YAMLException)) throw fault;
      faults.push(fault);
    }
  }
  // The reading that got furthest has the right width, and so the real fault.
  const cause = faults.reduce((best, fault) => (fault.mark?.line > best.mark?.line ? fault : best));
  throw new RevError('yaml-syntax', `this is not valid YAML: ${cause.reason}`, {
    file: file.path,
    line: cause.mark ? cause.mark.line + 1 : undefined,
    remedy: 'Check the indentation, and put quotes around a value that holds a colon.',
    cause,
  });
}

/** Tabs in the indentation, and after the dash of a list item, as the spaces that an editor shows. */
function withoutTabs(source: string, width: number): string {
  return source.replace(/^[ \t]*(?:-[ \t]+)*/gm, (indentation) =>
    indentation
      .split('\t')
      .reduce((before, after) => before + ' '.repeat(width - (before.length % width)) + after),
  );
}

/** Text as a YAML value on one line, quoted where it must be. */
export function yamlScalar(value: string): string {
  return /[\r\n]/.test(value) ? JSON.stringify(value) : yaml.dump(value, { lineWidth: -1 }).trimEnd();
}

export function readSettings<Schema extends v.GenericSchema>(
  file: Pick<TextFile, 'path' | 'text'>,
  schema: Schema,
  remedy = 'Correct the value; rev.yaml.example shows every key.',
): { value: v.InferOutput<Schema>; warnings: Diagnostic[] } {
  const data = parseYaml(file) ?? {};
  const parsed = v.safeParse(schema, data);
  if (!parsed.success) {
    const { keys, issue } = deepestIssue(parsed.issues[0], []);
    const subject = keys.length > 0 ? `"${keyName(keys)}"` : 'the file';
    const problem =
      issue.input === undefined ? 'is missing' : `must be ${issue.message}, not ${describe(issue.input)}`;
    throw new RevError('config-type', `${subject} ${problem}`, {
      file: file.path,
      line: lineOfKey(file.text, keys),
      remedy,
    });
  }
  const warnings = unknownKeys(schema, data, []).map(({ keys, known }) => {
    const guess = nearest(String(keys.at(-1)), known, Infinity)[0];
    return warning('config-unknown-key', `"${keyName(keys)}" is not a known key and is ignored`, {
      file: file.path,
      line: lineOfKey(file.text, keys),
      remedy: `The nearest known key is "${guess}".`,
    });
  });
  return { value: parsed.output, warnings };
}

/** The line of a nested key, or of the closest parent that can be found. */
export function lineOfKey(source: string, keys: readonly Key[]): number {
  const lines = source.split('\n');
  let line = 0;
  keys.forEach((key, depth) => {
    let found: number;
    if (typeof key === 'string') {
      const name = key.replace(/[^\w-]/g, '.');
      const pattern = new RegExp(`${depth === 0 ? '^' : '(?:^|[\\s{,])'}["']?${name}["']?\\s*:`);
      found = lines.findIndex(
        (written, index) => index >= line && !/^\s*#/.test(written) && pattern.test(written),
      );
    } else {
      const indent = /^\s*- /.exec(
        lines.slice(line + 1).find((written) => /^\s*[^\s#]/.test(written)) ?? '',
      )?.[0];
      const items = lines.flatMap((written, index) =>
        indent && index > line && written.startsWith(indent) ? index : [],
      );
      found = items[key] ?? -1;
    }
    if (found >= 0) line = found;
  });
  return line + 1;
}

/** For a union, the alternative that got furthest tells best what is wrong. */
function deepestIssue(
  issue: v.BaseIssue<unknown>,
  above: Key[],
): { keys: Key[]; issue: v.BaseIssue<unknown> } {
  const keys = [...above, ...(issue.path ?? []).map((step) => step.key as Key)];
  const deeper = issue.issues?.find((inner) => inner.path !== undefined);
  if (!deeper) return { keys, issue };
  const shared = deeper.path!.filter((step) => issue.path?.includes(step)).length;
  return deepestIssue(deeper, keys.slice(0, keys.length - shared));
}

interface SchemaShape {
  readonly type: string;
  readonly entries?: Record<string, SchemaShape>;
  readonly wrapped?: SchemaShape;
  readonly item?: SchemaShape;
  readonly value?: SchemaShape;
  readonly options?: readonly SchemaShape[];
  readonly pipe?: readonly SchemaShape[];
}

function unknownKeys(schema: SchemaShape, data: unknown, keys: Key[]): { keys: Key[]; known: string[] }[] {
  const { entries, item, value } = schema;
  if (entries && isMap(data)) {
    return Object.entries(data).flatMap(([key, inner]) => {
      if (Object.hasOwn(entries, key)) return unknownKeys(entries[key]!, inner, [...keys, key]);
      return schema.type === 'object' ? [{ keys: [...keys, key], known: Object.keys(entries) }] : [];
    });
  }
  if (item && Array.isArray(data))
    return data.flatMap((inner, index) => unknownKeys(item, inner, [...keys, index]));
  if (schema.type === 'record' && isMap(data)) {
    return Object.entries(data).flatMap(([key, inner]) => unknownKeys(value!, inner, [...keys, key]));
  }
  const alternatives = schema.type === 'union' ? schema.options! : (schema.pipe ?? []);
  return [...(schema.wrapped ? [schema.wrapped] : []), ...alternatives].flatMap((inner) =>
    unknownKeys(inner, data, keys),
  );
}

function keyName(keys: readonly Key[]): string {
  return keys
    .map((key, depth) => (typeof key === 'number' ? `[${key + 1}]` : depth > 0 ? `.${key}` : key))
    .join('');
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return isMap(value) ? 'a map' : value === null ? 'empty' : `"${String(value)}"`;
}
