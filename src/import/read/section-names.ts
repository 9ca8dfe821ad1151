// The names that the sections of a manuscript commonly have.

/** `2.1`, `IV.` or `B.` before a heading's words. */
export const NUMBER =
  /^(?:(\d{1,2}(?:\.\d{1,2})*)(?:[.)]?\s+(?:\|\s+)?|[.)](?=\p{L}))|([IVX]{1,4}|[A-H])[.)]\s+)/u;
export const ABSTRACT = /^(?:(?:structured )?abstract|summary|zusammenfassung|résumé|resumen|resumo|摘要)$/;
export const INTRODUCTION = /^(?:introduction|einleitung|introducción|introdução|introduzione|引言)$/;

export const REFERENCES = oneOf(
  'references(?: cited| and notes)?|reference list|bibliography|(?:literature|works) cited|cited literature',
  'literatur(?:verzeichnis)?|références|referencias|referências|bibliografia|参考文献',
);
const MAIN_PART = oneOf(
  'background|(?:materials?|patients|subjects|participants|data|(?:research|study) design),? (?:and )?methods?',
  '(?:online |star.?)?methods?(?: and (?:materials?|results))?|methodology|experimental (?:procedures|section|methods)',
  'results?(?: and discussions?)?|(?:general )?discussion(?: and conclusions?)?|(?:summary and )?conclusions?|concluding remarks',
  '(?:material und )?methoden|ergebnisse|diskussion|(?:matériels? et )?méthodes|résultats',
  '(?:materia(?:l|les|is) [ye] )?métodos|resultados|discusión|discussão|conclusiones|方法|结果|讨论|结论',
);
const DISPLAY_PART = oneOf(
  '(?:(?:main|supplementa(?:ry|l)) )?(?:figures?|tables?|figures and tables|tables and figures)(?: (?:legends?|captions?|titles and legends))',
  '(?:(?:main|supplementa(?:ry|l)) )?(?:figures|tables|figures and tables|tables and figures)',
  '(?:legends|captions)(?: (?:to|for|of) (?:the )?figures)?|(?:figure and table|table and figure) (?:legends|captions)',
);
const BACK_MATTER = oneOf(
  'acknowledge?ments?|funding(?: information| statement| sources)?|declarations|disclosures?|ethics statement',
  "authors?['’]?s? contributions?|credit authorship contribution statement",
  '(?:declaration of )?(?:conflicts? of|competing) interests?(?: statement)?|declaration of interests?',
  '(?:data|code|data and code) (?:availability|accessibility)(?: statement)?|availability of data and materials?',
);
const OTHER_PART = oneOf(
  'appendix(?: \\w)?|appendices|(?:supplementary|supplemental|supporting) (?:materials?|information)',
  'author summary|significance statement|highlights|(?:list of )?abbreviations',
);

/** `2.1 Study sites:` is `study sites`. */
export function headingName(text: string): string {
  return text
    .trim()
    .replace(NUMBER, '')
    .replace(/[\s:.—–]+$/, '')
    .replace(/\s+/g, ' ')
    .replace(/ [&+] /, ' and ')
    .toLowerCase();
}

export function isSectionName(text: string): boolean {
  const name = headingName(text);
  return (
    isBackMatter(name) ||
    [ABSTRACT, INTRODUCTION, MAIN_PART, DISPLAY_PART, OTHER_PART].some((pattern) => pattern.test(name))
  );
}

/** The references, and the statements that close a paper. */
export function isBackMatter(name: string): boolean {
  return REFERENCES.test(name) || BACK_MATTER.test(name);
}

function oneOf(...patterns: string[]): RegExp {
  return new RegExp(`^(?:${patterns.join('|')})$`);
}
