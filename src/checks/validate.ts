// Holds a manuscript against a journal's profile. A limit that is passed is an error; the rest are warnings.
import { warning } from '../base/diagnostics.js';
import type { JournalProfile, Requirements } from '../project/journals/profile.js';
import { expectsDoi } from '../references/bibliography.js';
import { checkCitations } from './citations.js';
import type { Finding } from './document.js';
import type { CheckedFiles } from './manuscript.js';
import { measure, type Measures } from './measures.js';
import { headingsOf, partsOf, titleOf } from './outline.js';

export interface Limit {
  readonly rule: string;
  readonly name: string;
  readonly value: number;
  readonly limit: number | undefined;
}

/** Other headings that journals take for the section. */
const ALSO_CALLED: Readonly<Record<string, RegExp>> = {
  introduction: /^background$/,
  methods: /\bmethod|experimental (?:procedures|section)/,
  'data availability': /\b(?:data|code)\b.*\b(?:availab|accessib)|availability of .*data/,
};

export function validate(
  manuscript: CheckedFiles,
  journal: JournalProfile,
): { measures: Measures; limits: Limit[]; findings: Finding[] } {
  const measures = measure(manuscript);
  const limits = limitsOf(measures, journal.requirements);
  const exceeded = limits
    .filter(({ value, limit }) => limit !== undefined && value > limit)
    .map(({ rule, name, value, limit }): Finding => ({
      severity: 'error',
      rule,
      message: `${name}: ${value} exceeds the limit of ${limit} by ${value - limit!}`,
    }));
  const findings = [
    ...exceeded,
    ...checkSections(manuscript, measures, journal),
    ...checkKeywords(measures, journal),
    ...(journal.requirements.references.doiRequired ? missingDois(manuscript) : []),
  ];
  return { measures, limits, findings };
}

function limitsOf(measures: Measures, { wordLimit, figures, tables, references }: Requirements): Limit[] {
  const figuresLimit = figures.combinedWithTables
    ? { name: 'Figures and tables', value: measures.figures + measures.tables }
    : { name: 'Figures', value: measures.figures };
  return [
    { rule: 'word-limit', name: 'Main text words', value: measures.words, limit: wordLimit.main },
    {
      rule: 'abstract-limit',
      name: 'Abstract words',
      value: measures.abstractWords,
      limit: wordLimit.abstract,
    },
    {
      rule: 'title-limit',
      name: 'Title characters',
      value: measures.titleCharacters,
      limit: wordLimit.title,
    },
    { rule: 'figure-limit', ...figuresLimit, limit: figures.max },
    { rule: 'table-limit', name: 'Tables', value: measures.tables, limit: tables.max },
    { rule: 'reference-limit', name: 'References', value: measures.references, limit: references.max },
  ];
}

function checkSections({ documents }: CheckedFiles, measures: Measures, journal: JournalProfile): Finding[] {
  const { sections, dataAvailability, highlights, graphicalAbstract } = journal.requirements;
  const parts = partsOf(documents);
  // The "Methods" of a structured abstract or of the supplement is not the paper's.
  const headings = headingsOf(documents).filter(
    ({ block, title }) =>
      parts.get(block) === 'main' || !/method|results|discussion|introduction/.test(title),
  );
  const indexOf = (name: string): number =>
    headings.findIndex(
      ({ title }) => title.includes(titleOf(name)) || ALSO_CALLED[titleOf(name)]?.test(title),
    );
  const required = [
    ...sections.required,
    ...(dataAvailability ? ['Data availability'] : []),
    ...(highlights ? ['Highlights'] : []),
    ...(graphicalAbstract ? ['Graphical abstract'] : []),
  ];
  const findings = required
    .filter(
      (name) => indexOf(name) < 0 && !(/^(?:abstract|summary)$/i.test(name) && measures.abstractWords > 0),
    )
    .map((name) => warning('required-section', `the section "${name}" is missing`));

  const atEnd = sections.methodsPosition === 'end';
  const [methods, other] = [indexOf('Methods'), indexOf(atEnd ? 'Discussion' : 'Results')];
  const isInPlace = atEnd ? methods > other : methods <= other;
  const heading = other < 0 ? undefined : headings[methods];
  if (!sections.methodsPosition || !heading || isInPlace) return findings;
  const { document, block } = heading;
  const message = `${journal.name} puts the methods ${atEnd ? 'after the discussion' : 'before the results'}`;
  return [...findings, warning('methods-position', message, document.place(block.start))];
}

function checkKeywords({ keywords }: Measures, { name, requirements }: JournalProfile): Finding[] {
  const { min = 0, max = Infinity } = requirements.keywords;
  if (keywords >= min && keywords <= max) return [];
  const wanted = keywords < min ? `at least ${min}` : `at most ${max}`;
  return [
    warning('keyword-count', `${name} asks for ${wanted} keywords, not ${keywords}`, {
      remedy: 'List them under "keywords" in rev.yaml.',
    }),
  ];
}

function missingDois(manuscript: CheckedFiles): Finding[] {
  const { keys, entries, findings } = checkCitations(manuscript);
  const cited = new Set(keys);
  const lacking = entries.filter(
    (entry) => [entry.key, ...entry.aliases].some((key) => cited.has(key)) && expectsDoi(entry) && !entry.doi,
  );
  return [
    // A work that cannot be found cannot be checked for its DOI either.
    ...findings.map((finding) => ({ ...finding, severity: 'warning' as const })),
    ...lacking.map(({ key, file, line }) =>
      warning('missing-doi', `"${key}" has no DOI`, {
        file,
        line,
        column: 1,
        remedy: 'Try `rev doi lookup`.',
      }),
    ),
  ];
}
