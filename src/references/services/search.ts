// Finds works by their description at Crossref and DataCite.
import * as v from 'valibot';
import { HttpClient, type Outcome, type Unreachable } from '../../tools/http.js';
import { withoutMarkup } from '../csl-item.js';
import { isDoi } from '../doi.js';
import { workOf, type Work } from '../work.js';
import { contactAddress, jsonOf, listOf, maybe, unusable } from './client.js';

export interface Candidate extends Work {
  readonly doi: string;
  readonly source: 'Crossref' | 'DataCite';
  /** The service's own rating of the match, where it gives one. */
  readonly relevance: number;
}

export type Search = (work: Work) => Promise<Candidate[] | Unreachable>;

/** Enough to see a preprint, an erratum and a supplement beside the work itself. */
const RESULTS = '5';
/** DataCite allows 500 requests in five minutes, or 1000 with an address. */
const DATACITE_PER_SECOND = 500 / 300;

const CrossrefList = v.object({
  message: v.object({ items: v.array(v.looseObject({ DOI: maybe(v.string()), score: maybe(v.number()) })) }),
});
const DataCiteList = v.object({
  data: v.array(
    v.object({
      id: v.string(),
      attributes: v.object({
        titles: listOf(v.object({ title: maybe(v.string()) })),
        creators: listOf(v.object({ name: maybe(v.string()), familyName: maybe(v.string()) })),
        publisher: maybe(v.union([v.string(), v.object({ name: v.string() })])),
        publicationYear: maybe(v.union([v.number(), v.string()])),
        types: maybe(v.object({ resourceTypeGeneral: maybe(v.string()) })),
      }),
    }),
  ),
});

export function crossrefSearch(): Search {
  const contact = contactAddress();
  // Crossref allows one search a second, or three with an address.
  const limit = contact ? 3 : 1;
  const http = new HttpClient('crossref', {
    perSecond: limit,
    concurrent: limit,
    obeyHeaders: true,
    contact,
  });
  return async ({ title, authors, journal, year }) => {
    const description = [title, authors[0], journal, year].filter(Boolean).join(', ');
    const outcome = await http.get('/works', {
      query: { 'query.bibliographic': description, rows: RESULTS },
    });
    return candidates(outcome, CrossrefList, ({ message }) =>
      message.items.map((item) => ({
        ...workOf(item),
        doi: item.DOI ?? '',
        source: 'Crossref',
        relevance: item.score ?? 0,
      })),
    );
  };
}

export function dataciteSearch(): Search {
  const contact = contactAddress();
  const perSecond = DATACITE_PER_SECOND * (contact ? 2 : 1);
  const http = new HttpClient('datacite', { perSecond, concurrent: 1, contact });
  return async ({ title }) => {
    const query = `titles.title:"${title.replace(/["\\]/g, '\\$&')}"`;
    const outcome = await http.get('/dois', { query: { query, 'page[size]': RESULTS } });
    return candidates(outcome, DataCiteList, ({ data }) =>
      data.map(({ id, attributes: { titles, creators, publisher, publicationYear, types } }) => ({
        title: withoutMarkup(titles[0]?.title ?? ''),
        authors: creators.map(({ familyName, name }) => familyName ?? name?.split(',')[0] ?? ''),
        year: Number(publicationYear) || undefined,
        journal: (typeof publisher === 'string' ? publisher : publisher?.name) ?? '',
        type: types?.resourceTypeGeneral ?? '',
        doi: id,
        source: 'DataCite',
        relevance: 0,
      })),
    );
  };
}

function candidates<Schema extends v.GenericSchema>(
  outcome: Outcome,
  schema: Schema,
  read: (list: v.InferOutput<Schema>) => Candidate[],
): Candidate[] | Unreachable {
  if (outcome.kind === 'unreachable') return outcome;
  const list = outcome.status === 200 ? jsonOf(outcome, schema) : undefined;
  return list ? read(list).filter(({ doi }) => isDoi(doi)) : unusable(outcome);
}
