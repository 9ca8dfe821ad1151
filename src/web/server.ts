// Serves the review page on loopback.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import * as v from 'valibot';
import { errorMessage, RevError } from '../base/diagnostics.js';
import { packageFile } from '../base/package-files.js';
import { Actions, ActionSchema } from './actions.js';
import type { Asset } from './figures.js';
import { admit, FIGURE_POLICY, HEADERS, PAGE_POLICY, readBody, Refusal } from './guards.js';
import { failure } from './notices.js';
import { UPLOAD_LIMIT_MB, VIEWS, type Notice, type Reply, type Request } from './protocol.js';
import { ProjectReader } from './reader.js';

export interface ServerOptions {
  /** The one file to show, if not the whole manuscript. */
  readonly file?: string;
  /** Any free one by default. */
  readonly port?: number;
  readonly uploadLimitMb?: number;
}

export interface ReviewServer {
  /** With the key. */
  readonly url: string;
  close(): Promise<void>;
}

const ACTION_LIMIT_MB = 10;
const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
const RequestSchema: v.GenericSchema<Request> = v.object({
  action: ActionSchema,
  view: v.picklist(VIEWS),
  known: v.array(v.string()),
});

export async function serveReview(root: string, options: ServerOptions = {}): Promise<ReviewServer> {
  const key = randomBytes(16).toString('hex');
  const routes = new Routes(new ProjectReader(root, options.file), options.uploadLimitMb ?? UPLOAD_LIMIT_MB);
  const server = createServer(async (request, response) => {
    try {
      const path = admit(request, key);
      send(
        response,
        200,
        await routes.answer(request, path),
        path.startsWith('figure/') ? FIGURE_POLICY : PAGE_POLICY,
      );
    } catch (error) {
      // The rest of a refused body is not read, so the connection cannot be used again.
      response.setHeader('connection', 'close');
      const content = Buffer.from(errorMessage(error));
      send(
        response,
        error instanceof Refusal ? error.status : 500,
        { type: 'text/plain; charset=utf-8', content },
        FIGURE_POLICY,
      );
    }
  });
  try {
    await once(server.listen(options.port ?? 0, '127.0.0.1'), 'listening');
  } catch (error) {
    throw new RevError('cannot-listen', `port ${options.port ?? 0} cannot be used (${errorMessage(error)})`, {
      remedy: 'Choose another with --port, or leave that out.',
    });
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${key}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

class Routes {
  readonly #actions: Actions;
  readonly #assets = pageAssets();

  constructor(
    readonly reader: ProjectReader,
    readonly uploadLimitMb: number,
  ) {
    this.#actions = new Actions(reader);
  }

  async answer(request: IncomingMessage, address: string): Promise<Asset> {
    const [path = '', query] = address.split('?', 2);
    const route = `${request.method} ${path}`;
    if (route === 'GET stamp') return json(this.reader.stamp());
    if (route === 'POST action') return json(await this.#act(await readBody(request, ACTION_LIMIT_MB)));
    if (route === 'POST review') {
      const content = await readBody(request, this.uploadLimitMb);
      const name = new URLSearchParams(query).get('name') ?? '';
      return json(await this.#attempt(() => this.#actions.sync(name, content)));
    }
    const figure = /^GET figure\/(\w+)$/.exec(route)?.[1];
    const asset = figure
      ? await this.reader.figures.read(figure)
      : request.method === 'GET' && this.#assets.get(path || 'index.html');
    if (!asset) throw new Refusal(404, 'There is no such page.');
    return asset;
  }

  /** Whether or not the action works, the reply shows the files as they now are. */
  async #act(body: Buffer): Promise<Reply> {
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), RequestSchema), body.toString());
    if (!parsed.success) throw new Refusal(400, 'The request is not one that the page makes.');
    const { action, view, known } = parsed.output;
    const notice = await this.#attempt(() => this.#actions.perform(action));
    try {
      const state = await this.reader.state(view);
      const sections = state.sections.map((section) =>
        known.includes(section.hash) ? section.hash : section,
      );
      return { notice, state: { ...state, sections } };
    } catch (error) {
      return {
        notice,
        unreadable: { text: failure(error, this.reader.root).text, stamp: this.reader.stamp() },
      };
    }
  }

  async #attempt(work: () => Promise<Notice | undefined>): Promise<Notice | undefined> {
    try {
      return await work();
    } catch (error) {
      return failure(error, this.reader.root);
    }
  }
}

/** The bundled page, by name. Nothing in a request is ever made into a path. */
function pageAssets(): Map<string, Asset> {
  return new Map(
    readdirSync(packageFile('dist', 'page')).flatMap((name) => {
      const type = TYPES[extname(name)];
      return type
        ? [[name, { type, content: readFileSync(packageFile('dist', 'page', name)) }] as const]
        : [];
    }),
  );
}

function json(value: unknown): Asset {
  return { type: 'application/json', content: Buffer.from(JSON.stringify(value)) };
}

function send(response: ServerResponse, status: number, { type, content }: Asset, policy: string): void {
  response
    .writeHead(status, { ...HEADERS, 'content-type': type, 'content-security-policy': policy })
    .end(content);
}
