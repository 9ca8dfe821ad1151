// One GET, through any redirects. Retries and rate limits are in http.ts.
import type { Dispatcher } from 'undici';
import { proxyFor } from './proxy.js';

export interface HttpAnswer {
  readonly kind: 'answer';
  readonly status: number;
  /** Names are in lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly body: string;
}

/** A failure that asking again would not cure. */
export class Unusable extends Error {}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const MOST_REDIRECTS = 10;
/** The largest real answers, ORCID records with thousands of works, are a fraction of this. */
const MOST_BYTES = 64 * 2 ** 20;

const dispatchers = new Map<string | undefined, Dispatcher>();

/** Every hop gets the same headers, which content negotiation needs, and the proxy that its own host calls for. */
export async function request(
  address: string,
  headers: Readonly<Record<string, string>>,
  timeoutMs: number,
): Promise<HttpAnswer> {
  const undici = await import('undici');
  const signal = AbortSignal.timeout(timeoutMs);
  let url = webAddress(address);
  for (let hop = 0; hop <= MOST_REDIRECTS; hop++) {
    const dispatcher = dispatcherFor(url, undici, timeoutMs);
    const response = await undici.request(url, { headers, signal, dispatcher });
    const received = Object.fromEntries(
      Object.entries(response.headers).map(([name, value]) => [name, [value].flat()[0]]),
    );
    const [status, body] = [response.statusCode, await readBody(response.body)];
    const next = REDIRECTS.has(status) ? received['location'] : undefined;
    if (next === undefined) return { kind: 'answer', status, headers: received, body };
    url = webAddress(next, url);
  }
  throw new Unusable('it redirects without end');
}

function isWebAddress(address: string, base?: URL): boolean {
  return URL.canParse(address, base?.href) && /^https?:$/.test(new URL(address, base).protocol);
}

function webAddress(address: string, base?: URL): URL {
  if (!isWebAddress(address, base)) throw new Unusable(`"${address}" is not a web address`);
  return new URL(address, base);
}

function dispatcherFor(
  url: URL,
  undici: Pick<typeof import('undici'), 'Agent' | 'ProxyAgent'>,
  timeout: number,
): Dispatcher {
  const proxy = proxyFor(url);
  // The setting is not quoted, as it may hold a password.
  if (proxy !== undefined && !isWebAddress(proxy))
    throw new Unusable('the proxy in the environment is not an http or https address');
  const dispatcher =
    dispatchers.get(proxy) ??
    (proxy === undefined
      ? new undici.Agent({ connect: { timeout } })
      : new undici.ProxyAgent({ uri: proxy, proxyTunnel: false, headersTimeout: timeout }));
  dispatchers.set(proxy, dispatcher);
  return dispatcher;
}

async function readBody(body: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Unusable('its answer is too large');
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
