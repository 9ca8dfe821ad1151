// The settings in force: defaults, then each layer (a journal's, rev.yaml's, the flags') over the one before.
import type { WrittenConfig } from './config-schema.js';

export const FORMATS = ['pdf', 'docx', 'tex', 'html', 'beamer', 'pptx'] as const;
export type Format = (typeof FORMATS)[number];

export interface Author {
  readonly name: string;
  /** Free text. */
  readonly affiliation: readonly string[];
  /** Keys of `Config.affiliations`. */
  readonly affiliations: readonly string[];
  readonly email?: string;
  readonly orcid?: string;
  readonly corresponding?: boolean;
}

const DEFAULTS = {
  crossref: {
    figureTitle: 'Figure',
    tableTitle: 'Table',
    titleDelim: ':',
    figPrefix: ['Fig.', 'Figs.'] as string | string[],
    tblPrefix: ['Table', 'Tables'] as string | string[],
    secPrefix: ['Section', 'Sections'] as string | string[],
    eqnPrefix: ['Equation', 'Equations'] as string | string[],
    linkReferences: true,
  },
  pdf: {
    documentclass: 'article',
    fontsize: '12pt',
    geometry: 'margin=1in' as string | string[],
    linestretch: 1.5,
    numbersections: false,
    toc: false,
  },
  docx: { keepComments: false, affiliationNewline: true, toc: false, translateRawFigures: true },
  tex: { standalone: true },
  html: { toc: false },
  beamer: {
    theme: 'default',
    section: true,
    notes: 'show' as 'show' | 'only' | 'hide' | false,
    fit_images: true,
  },
  pptx: { theme: 'default' },
  tables: { small: false },
  postprocess: {},
};

type MapKey = keyof typeof DEFAULTS;
type Maps = { readonly [Key in MapKey]: NonNullable<WrittenConfig[Key]> & (typeof DEFAULTS)[Key] };

export type Config = Maps &
  Omit<
    WrittenConfig,
    MapKey | 'title' | 'authors' | 'affiliations' | 'bibliography' | 'keywords' | 'output'
  > & {
    readonly title: string;
    readonly authors: readonly Author[];
    readonly affiliations: Readonly<Record<string, string>>;
    /** Paths from the project's root. Empty when rev.yaml names none. */
    readonly bibliography: readonly string[];
    readonly keywords: readonly string[];
    /** File names only: maps under `output` are merged into their format's keys. */
    readonly output: Readonly<Partial<Record<Format, string>>>;
  };

export function asList<T>(value: T | readonly T[] | undefined): T[] {
  return value === undefined ? [] : Array.isArray(value) ? [...(value as T[])] : [value as T];
}

export function resolveConfig(...layers: readonly WrittenConfig[]): Config {
  const top: WrittenConfig = Object.assign({}, ...layers);
  const maps = Object.entries(DEFAULTS).map(([key, defaults]) => [
    key,
    Object.assign({}, defaults, ...layers.flatMap((layer) => mapsIn(layer, key as MapKey))),
  ]);
  const names = layers
    .flatMap((layer) => Object.entries(layer.output ?? {}))
    .filter(([, name]) => typeof name === 'string');
  return {
    ...top,
    ...(Object.fromEntries(maps) as Maps),
    title: top.title?.trim() || 'Untitled Document',
    authors: asList(top.authors).map(toAuthor),
    affiliations: top.affiliations ?? {},
    bibliography: asList(top.bibliography).filter(Boolean),
    keywords:
      typeof top.keywords === 'string'
        ? top.keywords.split(/\s*[,;]\s*/).filter(Boolean)
        : (top.keywords ?? []),
    output: Object.fromEntries(names),
  };
}

/** A layer's maps for one key, weakest first, with `reference-doc` under its other name. */
function mapsIn(layer: WrittenConfig, key: MapKey): object[] {
  const nested = (layer.output as Record<string, string | object | undefined> | undefined)?.[key];
  return [nested, layer[key]]
    .filter((map) => typeof map === 'object')
    .map((map) => ('reference-doc' in map ? { reference: map['reference-doc'], ...map } : map));
}

function toAuthor(written: Exclude<WrittenConfig['authors'], string | undefined>[number]): Author {
  if (typeof written === 'string') return { name: written, affiliation: [], affiliations: [] };
  return {
    ...written,
    name: written.name ?? '',
    affiliation: asList(written.affiliation),
    affiliations: asList(written.affiliations),
  };
}

/** The arguments for pandoc that the settings give: the top level's, then each format's. */
export function pandocArguments(config: Config, formats: readonly Format[]): string[] {
  return [config, ...formats.map((format) => config[format])].flatMap(splitArguments);
}

/** The arguments of one level. A line of them is split at spaces outside quotes. */
export function splitArguments(level: Pick<Config, 'pandocArgs' | 'pandoc-args'>): string[] {
  const line = level.pandocArgs ?? level['pandoc-args'];
  return typeof line === 'string' ? splitWords(line) : asList(line);
}

export function splitWords(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** The name of outputs: the title in lower-case ASCII and hyphens, cut at a hyphen to 80 characters. */
export function slugOf(title: string): string {
  const slug = title
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
  if (slug.length <= 80) return slug || 'paper';
  const hyphen = slug.lastIndexOf('-', 79);
  return slug.slice(0, hyphen < 40 ? 80 : hyphen);
}
