import { afterEach, describe, expect, it, vi } from 'vitest';
import { HttpClient } from '../../src/tools/http.js';
import { proxyFor } from '../../src/tools/proxy.js';
import { CLOSED_URL, mockServer } from '../support/network.js';

afterEach(() => vi.unstubAllEnvs());

function clientOf(url, options = {}) {
  vi.stubEnv('REV_DOI_URL', url);
  return new HttpClient('doi', { perSecond: 1000, concurrent: 4, ...options });
}

describe('HttpClient', () => {
  it('takes 404 as an answer, without asking again', async () => {
    const { url, requests } = await mockServer((_, response) => response.writeHead(404).end('nö'));
    const outcome = await clientOf(`${url}/`, { contact: 'a@example.org' }).get('/x', {
      query: { q: 'a&b' },
    });
    expect(outcome).toMatchObject({ kind: 'answer', status: 404, body: 'nö' });
    expect(requests.map((request) => request.url)).toEqual(['/x?q=a%26b']);
    expect(requests[0].headers['user-agent']).toMatch(/^docrev-ts\/.* \(mailto:a@example.org\)$/);
  });

  it('tries again after 429, 5xx and a cut connection', async () => {
    const { url, requests } = await mockServer((request, response) =>
      requests.length === 3
        ? request.destroy()
        : response.writeHead([429, 503, 0, 200][requests.length - 1]).end(),
    );
    expect(await clientOf(url).get('/')).toMatchObject({ status: 200 });
    expect(requests).toHaveLength(4);
  });

  it('is unreachable when errors last', async () => {
    const { url, requests } = await mockServer((_, response) => response.writeHead(500).end());
    expect(await clientOf(url).get('/')).toEqual({
      kind: 'unreachable',
      reason: 'it answered with HTTP 500',
    });
    expect(requests).toHaveLength(4);
    expect(await clientOf(CLOSED_URL).get('/')).toMatchObject({ reason: 'the connection was refused' });
  });

  it('times out', async () => {
    vi.stubEnv('REV_HTTP_TIMEOUT_MS', '50');
    const { url } = await mockServer(() => undefined);
    expect(await clientOf(url).get('/')).toMatchObject({ reason: 'it did not answer in time' });
  });

  it('stops asking a service that is down', async () => {
    const { url, requests } = await mockServer((request) => request.destroy());
    const client = clientOf(url, { concurrent: 1 });
    const outcomes = await Promise.all(Array.from({ length: 50 }, () => client.get('/')));
    expect(new Set(outcomes.map(({ kind }) => kind))).toEqual(new Set(['unreachable']));
    expect(requests).toHaveLength(12);
  });

  it('does not ask again before Retry-After, and gives up on a long one', async () => {
    let opens;
    const { url, requests } = await mockServer((request, response) => {
      opens ??= Date.now() + 900;
      if (request.url === '/long') response.writeHead(429, { 'retry-after': '3600' }).end();
      else response.writeHead(Date.now() < opens ? 429 : 200, { 'retry-after': '1' }).end();
    });
    expect(await clientOf(url).get('/')).toMatchObject({ status: 200 });
    expect(await clientOf(url).get('/long')).toMatchObject({ reason: 'it asks for a pause of 60 minutes' });
    expect(requests).toHaveLength(3);
  });

  it('obeys an announced limit', async () => {
    let [open, most] = [0, 0];
    const { url } = await mockServer((_, response) => {
      most = Math.max(most, ++open);
      setTimeout(() => (open--, response.writeHead(200, { 'x-concurrency-limit': '1' }).end()), 20);
    });
    const client = clientOf(url, { obeyHeaders: true });
    await client.get('/');
    await Promise.all([1, 2, 3, 4].map(() => client.get('/')));
    expect(most).toBe(1);
  });

  it('keeps Accept across a redirect to another server, and ends a loop', async () => {
    const agency = await mockServer((request, response) => response.end(request.headers.accept));
    const { url } = await mockServer((request, response) =>
      response.writeHead(302, { location: request.url === '/loop' ? '/loop' : agency.url }).end(),
    );
    expect(await clientOf(url).get('/', { accept: 'a/b' })).toMatchObject({ body: 'a/b' });
    expect(await clientOf(url).get('/loop')).toMatchObject({ reason: 'it redirects without end' });
  });

  it('goes through the proxy unless NO_PROXY covers the host', async () => {
    const proxy = await mockServer((request, response) => response.end(`proxied ${request.url}`));
    const { url } = await mockServer((_, response) => response.end('direct'));
    vi.stubEnv('HTTP_PROXY', proxy.url);
    expect(await clientOf(url).get('/x')).toMatchObject({ body: `proxied ${url}/x` });
    vi.stubEnv('NO_PROXY', 'localhost, 127.0.0.1');
    expect(await clientOf(url).get('/x')).toMatchObject({ body: 'direct' });
  });
});

it.each([
  ['', true],
  ['*', false],
  ['example.org', false],
  ['.example.org', false],
  ['ample.org', true],
  ['api.example.org:443', false],
  ['api.example.org:80', true],
])('NO_PROXY=%s', (NO_PROXY, proxied) => {
  const proxy = proxyFor(new URL('https://api.example.org/'), { https_proxy: 'proxy:8080', NO_PROXY });
  expect(proxy).toBe(proxied ? 'http://proxy:8080' : undefined);
});
