// Authors as the front matter of pandoc, Quarto, papaja and journals' templates gives them.
import type { WrittenConfig } from './config-schema.js';
import { asList } from './config.js';
import { isMap } from './yaml.js';

type Fields = Readonly<Record<string, unknown>>;

export function authorsIn(data: Fields): Pick<WrittenConfig, 'authors' | 'affiliations'> | undefined {
  const places = new Map(listedPlaces(data['affiliations'] ?? data['affiliation'] ?? data['institute']));
  const authors = asList(data['author'] ?? data['authors']).flatMap((written) => {
    const fields = isMap(written) ? written : { name: written };
    const name = nameOf(fields['name']);
    if (!name) return [];
    const own = asList(fields['affiliations'] ?? fields['affiliation'] ?? fields['institute']).flatMap(
      (place) => placesOf(place, places),
    );
    return {
      name,
      affiliation: own.filter((place) => !places.has(place)),
      affiliations: own.filter((place) => places.has(place)),
      email: wordsOf(fields['email']),
      orcid: wordsOf(fields['orcid']),
      corresponding: /^(?:true|yes)$/i.test(String(fields['corresponding'])),
    };
  });
  return authors.length > 0 ? { authors, affiliations: Object.fromEntries(places) } : undefined;
}

function wordsOf(...values: unknown[]): string | undefined {
  return values.find((value): value is string => typeof value === 'string')?.trim();
}

function nameOf(name: unknown): string | undefined {
  if (!isMap(name)) return wordsOf(name);
  return (
    wordsOf(name['literal']) ??
    [name['given'], name['family']].flatMap((part) => wordsOf(part) ?? []).join(' ')
  );
}

/** Each place that authors can point to, by its id or else its number. */
function listedPlaces(written: unknown): [id: string, name: string][] {
  return asList(written).flatMap((place, index): [string, string][] => {
    const name = describePlace(place);
    const id = isMap(place) ? wordsOf(place['id'], place['index'], place['code']) : undefined;
    return name ? [[id ?? String(index + 1), name]] : [];
  });
}

function describePlace(place: unknown): string {
  if (!isMap(place)) return wordsOf(place) ?? '';
  const parts = ['department', 'name', 'institution', 'organization', 'address', 'city', 'country'];
  return parts.flatMap((key) => wordsOf(place[key]) ?? []).join(', ');
}

/** Ids for `ref: a` and for "1,2", and otherwise the place in words. */
function placesOf(place: unknown, known: ReadonlyMap<string, string>): string[] {
  const written = (isMap(place) ? wordsOf(place['ref']) : undefined) ?? describePlace(place);
  const ids = written.split(/\s*,\s*/);
  return ids.every((id) => known.has(id)) ? ids : [written].filter(Boolean);
}
