// Only the owner gets in. Other users of the machine lack the key; other web pages also fail the Host and Origin checks.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/** No inline script or style, and no string becomes markup. */
export const PAGE_POLICY = `${POLICY}; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; connect-src 'self'; require-trusted-types-for 'script'`;
/** An SVG runs nothing in an `img`. This keeps it from running when it is opened by itself. */
export const FIGURE_POLICY = `${POLICY}; style-src 'unsafe-inline'; img-src data:; sandbox`;

export const HEADERS = {
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  // A link in the manuscript must not pass the key on.
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** The part of the address after the key, for a request that passes every check. */
export function admit({ headers, method, url = '', socket }: IncomingMessage, key: string): string {
  // A name that an attacker points at 127.0.0.1 makes the browser send that name.
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? ''))
    throw new Refusal(403, 'This is not the address that rev printed.');
  const needsOrigin = method !== 'GET' || headers.origin !== undefined;
  if (needsOrigin && headers.origin !== `http://${headers.host}`)
    throw new Refusal(403, 'Only the review page may ask this.');
  const [given, wanted] = [Buffer.from(url.slice(0, key.length + 2)), Buffer.from(`/${key}/`)];
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
    throw new Refusal(
      403,
      'Open the whole address that `rev review --web` printed. It is new at every start.',
    );
  return url.slice(wanted.length);
}

export async function readBody(request: IncomingMessage, megabytes: number): Promise<Buffer> {
  const limit = megabytes * 2 ** 20;
  const tooLarge = new Refusal(
    413,
    `The page takes at most ${megabytes} MB. Use \`rev sync\` for a larger file.`,
  );
  if (Number(request.headers['content-length']) > limit) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > limit) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
