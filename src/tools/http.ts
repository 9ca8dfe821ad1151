// A polite client for one outside service.
//
//   const crossref = new HttpClient('crossref', { perSecond: 5, concurrent: 1, obeyHeaders: true });
//   const outcome = await crossref.get('/works', { query: { rows: '2' }, accept: 'application/json' });
//
// A 404 is an answer. No answer is `unreachable`, which says nothing about what was asked for.
import { errorCode, errorMessage, RevError } from '../base/diagnostics.js';
import { packageInfo } from '../base/package-files.js';
import { request, Unusable, type HttpAnswer } from './http-request.js';
import { RateLimiter, type Limits } from './rate-limiter.js';
import { baseUrl, type ServiceName } from './services.js';

export type { HttpAnswer };

export interface Unreachable {
  readonly kind: 'unreachable';
  /** A clause, such as "the connection was refused". */
  readonly reason: string;
}

export type Outcome = HttpAnswer | Unreachable;

export interface ClientOptions extends Limits {
  /** Takes over the limits in `x-rate-limit-limit`, `x-rate-limit-interval` and `x-concurrency-limit`. */
  readonly obeyHeaders?: boolean;
  /** An e-mail address for the User-Agent, which some services reward with higher limits. */
  readonly contact?: string;
}

export interface GetOptions {
  readonly accept?: string;
  readonly query?: Readonly<Record<string, string>>;
}

const RETRIES = 3;
const TIMEOUT_MS = 15_000;
const FIRST_BACK_OFF_MS = 500;
/** Nobody sits at a terminal through a longer `Retry-After`. */
const LONGEST_WAIT_MS = 60_000;
/** After this many failed connections in a row the service is down, and a long list need not wait for each entry. */
const GIVE_UP_AFTER = 3 * (RETRIES + 1);

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  UND_ERR_SOCKET: 'the connection was cut',
  ENOTFOUND: 'its name was not found',
  EAI_AGAIN: 'its name was not found',
  UND_ERR_CONNECT_TIMEOUT: 'it did not answer in time',
};

export class HttpClient {
  private readonly limiter: RateLimiter;
  private readonly userAgent: string;
  private failedConnections = 0;
  private givenUp: Unreachable | undefined;

  constructor(
    private readonly service: ServiceName,
    private readonly options: ClientOptions,
  ) {
    const { name, version } = packageInfo();
    const contact = options.contact ? ` (mailto:${encodeURI(options.contact)})` : '';
    this.userAgent = `${name}/${version}${contact}`;
    this.limiter = new RateLimiter(options);
  }

  /** `path` starts with a slash and is already encoded. Network errors, 408, 429 and 5xx are tried again. */
  async get(path: string, { accept = '*/*', query }: GetOptions = {}): Promise<Outcome> {
    const url = baseUrl(this.service) + path + (query ? `?${new URLSearchParams(query)}` : '');
    for (let attempt = 0; ; attempt++) {
      if (this.givenUp) return this.givenUp;
      const { outcome, again } = await this.limiter.run(() => this.attempt(url, accept, attempt));
      if (!again) return outcome;
    }
  }

  /** The error for a command that cannot go on without an answer. */
  failure({ reason }: Unreachable): RevError {
    const url = baseUrl(this.service);
    return new RevError(
      'unreachable',
      `${URL.canParse(url) ? new URL(url).host : url} is unreachable: ${reason}`,
      {
        remedy: 'Check your connection (and HTTPS_PROXY, behind a proxy), then try again.',
      },
    );
  }

  private async attempt(
    url: string,
    accept: string,
    attempt: number,
  ): Promise<{ outcome: Outcome; again: boolean }> {
    if (this.givenUp) return { outcome: this.givenUp, again: false };
    const again = attempt < RETRIES;
    const backOff = again ? milliseconds('REV_HTTP_BACKOFF_MS', FIRST_BACK_OFF_MS) * 2 ** attempt : 0;
    let answer: HttpAnswer;
    try {
      const headers = { accept, 'user-agent': this.userAgent };
      answer = await request(url, headers, milliseconds('REV_HTTP_TIMEOUT_MS', TIMEOUT_MS));
    } catch (error) {
      const outcome = unreachable(causeOf(error));
      if (error instanceof Unusable) return { outcome, again: false };
      if (++this.failedConnections >= GIVE_UP_AFTER) this.givenUp = outcome;
      else this.limiter.pause(backOff);
      return { outcome, again };
    }
    this.failedConnections = 0;
    if (this.options.obeyHeaders) this.limiter.limits = announcedLimits(answer, this.limiter.limits);
    if (answer.status === 407) return { outcome: unreachable('the proxy asks for a password'), again: false };
    if (answer.status < 500 && ![408, 429].includes(answer.status)) return { outcome: answer, again: false };

    const wait = Math.max(backOff, retryAfter(answer));
    if (wait > LONGEST_WAIT_MS)
      this.givenUp = unreachable(`it asks for a pause of ${Math.ceil(wait / 60_000)} minutes`);
    else this.limiter.pause(wait);
    return { outcome: this.givenUp ?? unreachable(`it answered with HTTP ${answer.status}`), again };
  }
}

function unreachable(reason: string): Unreachable {
  return { kind: 'unreachable', reason };
}

function causeOf(error: unknown): string {
  if (error instanceof Error && error.name === 'TimeoutError') return 'it did not answer in time';
  return (
    CAUSES[errorCode(error) ?? ''] ?? (errorMessage(error) || (errorCode(error) ?? 'the connection failed'))
  );
}

function milliseconds(variable: string, fallback: number): number {
  const written = process.env[variable] ?? '';
  return /^\d{1,9}$/.test(written) ? Number(written) : fallback;
}

/** In milliseconds. The header holds seconds or a date. */
function retryAfter({ headers }: HttpAnswer): number {
  const written = headers['retry-after'] ?? '';
  return (/^\d+(?:\.\d+)?$/.test(written) ? Number(written) * 1000 : Date.parse(written) - Date.now()) || 0;
}

function announcedLimits({ headers }: HttpAnswer, current: Limits): Limits {
  const number = (name: string): number => Number.parseFloat(headers[name] ?? '');
  const perSecond = number('x-rate-limit-limit') / (number('x-rate-limit-interval') || 1);
  const concurrent = number('x-concurrency-limit');
  return {
    perSecond: perSecond > 0 ? Math.max(perSecond, 1000 / LONGEST_WAIT_MS) : current.perSecond,
    concurrent: concurrent >= 1 ? concurrent : current.concurrent,
  };
}
