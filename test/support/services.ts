// Loopback stand-ins for doi.org, Crossref, DataCite and ORCID, in the shapes of their answers. The works are made up.
import type { ServerResponse } from 'node:http';
import { mockServer } from './network.js';
import type { Workspace } from './workspace.js';

export interface Registered {
  csl?: object;
  bibtex?: string;
  /** What the agency answers in place of metadata. */
  status?: number;
}

export function send(response: ServerResponse, status: number, body: object | string, headers = {}) {
  const type = typeof body === 'string' ? 'text/plain' : 'application/json';
  response.writeHead(status, { 'content-type': type, ...headers });
  response.end(typeof body === 'string' ? body : JSON.stringify(body));
}

/** Crossref announces its limits. Generous ones keep the tests quick. */
const LIMITS = { 'x-rate-limit-limit': '500', 'x-rate-limit-interval': '1s', 'x-concurrency-limit': '3' };

/** doi.org with its handle API, redirecting to an agency. DOIs are given in lower case. */
export async function mockDoiOrg(space: Workspace, works: Record<string, Registered>) {
  const server = await mockServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url!, server.url).pathname);
    const [, route, handle] = /^(\/api\/handles|\/agency)?\/(.*)$/.exec(path)!;
    const work = works[handle.toLowerCase()];
    if (route === '/api/handles')
      return send(response, work ? 200 : 404, { responseCode: work ? 1 : 100, handle }, LIMITS);
    if (!work) return send(response, 404, '<html><title>Error: DOI Not Found</title></html>');
    if (!route) return send(response, 302, '', { location: `/agency${request.url}` });
    const body = request.headers.accept === 'application/x-bibtex' ? work.bibtex : work.csl;
    send(response, work.status ?? (body ? 200 : 406), body ?? 'Resource not found.', LIMITS);
  });
  space.env.REV_DOI_URL = server.url;
  return server;
}

export function crossrefWork(DOI: string, title: string, more: object = {}) {
  return {
    ...{ DOI, type: 'journal-article', title: [title], 'container-title': ['Moth Letters'], score: 60 },
    ...{ author: [{ given: 'Ana', family: 'Roe', affiliation: [] }], issued: { 'date-parts': [[2021, 6]] } },
    ...more,
  };
}

/** Both search services. Each answers every query with all that it was given. */
export async function mockSearch(space: Workspace, items: object[], datasets: object[] = []) {
  const crossref = await mockServer((_, response) => {
    const message = { 'total-results': items.length, items };
    send(response, 200, { status: 'ok', 'message-type': 'work-list', message }, LIMITS);
  });
  const datacite = await mockServer((_, response) =>
    send(response, 200, { data: datasets, meta: {}, links: {} }),
  );
  Object.assign(space.env, { REV_CROSSREF_URL: crossref.url, REV_DATACITE_URL: datacite.url });
  return { crossref, datacite };
}
