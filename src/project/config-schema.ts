// Every key of rev.yaml. Each message names what is expected, to follow "must be".
import * as v from 'valibot';
import { points } from '../base/lengths.js';
import { flag, isMap, numeric, settings, text, textList, textOrList } from './yaml.js';

function oneOf<const Options extends readonly string[]>(
  ...options: Options
): v.PicklistSchema<Options, string> {
  return v.picklist(options, `one of ${options.join(', ')}`);
}

function mapOf<Value extends v.GenericSchema>(
  value: Value,
): v.GenericSchema<unknown, Record<string, v.InferOutput<Value>>> {
  return v.pipe(
    v.custom<Record<string, unknown>>(isMap, 'a map of keys and values'),
    v.record(v.string(), value),
  ) as never;
}

const pandocArguments = { 'pandoc-args': textOrList, pandocArgs: textOrList };
const colour = v.pipe(text, v.regex(/^#?[\da-f]{6}$/i, 'six hex digits'));
const LENGTH = 'a length with its unit, such as 2.5cm or 1in';
const length = v.pipe(
  v.string(LENGTH),
  v.check((written) => points(written) !== undefined, LENGTH),
);

export const pdfKeys = {
  template: text,
  headerIncludes: textOrList,
  'header-includes': textOrList,
  documentclass: text,
  classoption: textOrList,
  fontsize: text,
  papersize: text,
  geometry: textOrList,
  linestretch: numeric,
  numbersections: flag,
  toc: flag,
  lineNumbers: flag,
  engine: text,
  mainfont: text,
  sansfont: text,
  monofont: text,
  header: text,
  footer: text,
  ...pandocArguments,
};

export const docxKeys = {
  reference: text,
  'reference-doc': text,
  keepComments: flag,
  citations: oneOf('text', 'zotero'),
  affiliationNewline: flag,
  toc: flag,
  translateRawFigures: flag,
  pageSize: text,
  orientation: oneOf('portrait', 'landscape'),
  margin: v.lazy((value) =>
    isMap(value) ? settings({ top: length, right: length, bottom: length, left: length }) : length,
  ),
  columns: v.pipe(numeric, v.integer('a whole number'), v.minValue(1, 'at least 1')),
  font: text,
  fontSize: v.pipe(
    text,
    v.regex(/^[1-9]\d?(?:\.[05])? ?(?:pt)?$/, 'a size in whole or half points, such as 11'),
    v.transform(parseFloat),
  ),
  lineNumbers: flag,
  linestretch: numeric,
  header: text,
  footer: text,
  ...pandocArguments,
};

const texKeys = { standalone: flag, 'keep-tex': flag, ...pandocArguments };
const htmlKeys = { toc: flag, css: textOrList, ...pandocArguments };

const beamerKeys = {
  theme: text,
  colortheme: text,
  fonttheme: text,
  aspectratio: text,
  navigation: oneOf('horizontal', 'vertical', 'frame', 'empty'),
  section: flag,
  notes: v.union([oneOf('show', 'only', 'hide'), v.literal(false)], 'show, only, hide or false'),
  fit_images: flag,
  ...pandocArguments,
};

const pptxKeys = {
  theme: text,
  reference: text,
  'reference-doc': text,
  media: text,
  colors: settings({ default: colour, title: colour }),
  buildup: settings({ grey: colour, accent: colour, enabled: flag }),
  ...pandocArguments,
};

export const crossrefKeys = {
  figureTitle: text,
  tableTitle: text,
  titleDelim: text,
  figPrefix: textOrList,
  tblPrefix: textOrList,
  secPrefix: textOrList,
  eqnPrefix: textOrList,
  linkReferences: flag,
};

const author = v.union(
  [
    text,
    v.pipe(
      settings({
        name: text,
        affiliation: textOrList,
        affiliations: textOrList,
        email: text,
        orcid: text,
        corresponding: flag,
      }),
      v.check((written) => written.name !== undefined, 'a map with a name'),
    ),
  ],
  'a name, or a map with a name',
);

const step = v.variant(
  'type',
  [
    v.object({ type: v.literal('script'), path: text }),
    v.object({ type: v.literal('replace'), pattern: text, replacement: v.nullish(text, '') }),
    v.object({ type: v.literal('inject'), after: text, content: text }),
  ],
  'script, replace or inject',
);
const steps = v.union(
  [text, v.array(v.union([text, step], 'a path or a step'))],
  'a path or a list of steps',
);

/** Under `output`, a format has a file name or the same keys as its own top-level map. */
function nameOr<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, string | { [Name in keyof Entries]?: v.InferOutput<Entries[Name]> }> {
  return v.union([text, settings(entries)], 'a file name or a map');
}

export const ConfigSchema = settings({
  title: text,
  subtitle: text,
  version: text,
  date: text,
  abstract: text,
  keywords: textOrList,
  lang: text,
  dir: oneOf('ltr', 'rtl'),
  authors: v.union([text, v.array(author)], 'a list'),
  affiliations: mapOf(text),
  sections: textList,
  bibliography: textOrList,
  csl: text,
  nocite: textOrList,
  referenceList: flag,
  journal: text,
  outputDir: text,
  /** What builds the manuscript in place of pandoc: `quarto`, `rmarkdown`, `bookdown`, or a command. */
  render: v.union(
    [text, settings({ command: textOrList, output: text, format: text })],
    'a tool, a command, or a map with `command` and `output`',
  ),
  output: settings({
    pdf: nameOr(pdfKeys),
    docx: nameOr(docxKeys),
    tex: nameOr(texKeys),
    html: nameOr(htmlKeys),
    beamer: nameOr(beamerKeys),
    pptx: nameOr(pptxKeys),
  }),
  ...pandocArguments,
  'header-includes': textOrList,
  /** Checked by the build, which skips an invalid entry with a warning. */
  macros: v.array(v.unknown(), 'a list'),
  crossref: settings(crossrefKeys),
  pdf: settings(pdfKeys),
  docx: settings(docxKeys),
  tex: settings(texKeys),
  html: settings(htmlKeys),
  beamer: settings(beamerKeys),
  pptx: settings(pptxKeys),
  tables: settings({ nowrap: textOrList, small: flag, align: mapOf(oneOf('left', 'center', 'right')) }),
  postprocess: settings({
    pdf: steps,
    docx: steps,
    tex: steps,
    html: steps,
    pptx: steps,
    beamer: steps,
    all: steps,
  }),
});

/** rev.yaml as written: only the keys that the user set. */
export type WrittenConfig = v.InferOutput<typeof ConfigSchema>;
export type PostprocessStep = v.InferOutput<typeof step>;
