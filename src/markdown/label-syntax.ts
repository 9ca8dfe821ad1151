// How a label is spelled, where it is defined (`{#fig:map}`) and where it is referred to (`@fig:map`).
// Quarto has a hyphen for the colon. The scanner gives bookdown's `\@ref(tab:sites)` the key `tbl:sites`.

export const LABEL_KINDS = ['fig', 'tbl', 'eq', 'sec'] as const;
export type LabelKind = (typeof LABEL_KINDS)[number];

const PREFIX = new RegExp(`^(${LABEL_KINDS.join('|')})[:-]`, 'i');
/** What LaTeX users and other tools write for a kind. */
const OTHER_PREFIXES: Readonly<Record<LabelKind, RegExp>> = {
  fig: /^fig(?:ure)?:/i,
  tbl: /^(?:tbl|tab|table):/i,
  eq: /^(?:eqn?|equation):/i,
  sec: /^sec:/i,
};

/** The kind that the key of a reference names. A capital, as in `Fig:map`, asks for one in the text. */
export function kindOfKey(key: string): LabelKind | undefined {
  return PREFIX.exec(key)?.[1]?.toLowerCase() as LabelKind | undefined;
}

/** The kind of label that an id defines. */
export function kindOfId(id = ''): LabelKind | undefined {
  return id === referenceId(id) && labelName(id) !== '' ? kindOfKey(id) : undefined;
}

/** `map` for `fig:map`. */
export function labelName(id: string): string {
  return id.replace(PREFIX, '');
}

/** The id that a key refers to. */
export function referenceId(key: string): string {
  return key.replace(PREFIX, (prefix) => prefix.toLowerCase());
}

/** The id for a name from elsewhere, such as a `\label`: for a table, `a` and `tab:a` both give `tbl:a`. */
export function labelId(kind: LabelKind, name: string): string {
  return `${kind}:${(name.replace(OTHER_PREFIXES[kind], '') || name).replace(/\s/g, '-')}`;
}

/** The id that a key such as `table:sites` was probably meant to be. */
export function meantId(key: string): string | undefined {
  const kind = LABEL_KINDS.find((each) => OTHER_PREFIXES[each].test(key));
  return kind && labelId(kind, key);
}
