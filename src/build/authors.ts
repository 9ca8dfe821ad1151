// Who wrote the manuscript and where they work, whichever form rev.yaml gives it in.
import type { Config } from '../project/config.js';

export interface Byline {
  /** `numbers` count from 1 into `affiliations`. They are empty when there is nothing to tell apart. */
  readonly authors: readonly {
    name: string;
    numbers: readonly number[];
    corresponding: boolean;
    email?: string;
  }[];
  readonly affiliations: readonly string[];
  readonly numbered: boolean;
}

/** Keyed affiliations come first, in the order written; free-text ones follow, each once. */
export function bylineOf(config: Config): Byline {
  const keyed = new Map(Object.entries(config.affiliations));
  const own = config.authors.map((author) => [
    // Without a map of keys, what an author lists can only be the affiliations themselves.
    ...author.affiliations.flatMap((key) => keyed.get(key) ?? (keyed.size === 0 ? key : [])),
    ...author.affiliation.map((text) => keyed.get(text) ?? text).filter((text) => text.trim() !== ''),
  ]);
  const usesKeys = own.flat().some((text) => [...keyed.values()].includes(text));
  const affiliations = [...new Set([...(usesKeys ? keyed.values() : []), ...own.flat()])];
  const numbered = usesKeys || affiliations.length > 1 || own.some((texts) => texts.length === 0);
  return {
    authors: config.authors.map(({ name, corresponding = false, email }, index) => ({
      name,
      numbers: numbered ? [...new Set(own[index]!.map((text) => affiliations.indexOf(text) + 1))] : [],
      corresponding,
      email,
    })),
    affiliations,
    numbered,
  };
}
