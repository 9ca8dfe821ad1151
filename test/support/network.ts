// Keeps tests off the network: every service points at a closed loopback port until a test gives it a mock.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect, createServer as createTcpServer, type AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { SERVICES } from '../../src/tools/services.js';

/** The local end of an open connection: nothing listens there, and nothing else can take the port. */
async function closedPort() {
  const server = createTcpServer((socket) => socket.unref()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = connect((server.address() as AddressInfo).port, '127.0.0.1');
  await once(client, 'connect');
  client.unref();
  server.unref();
  return client.localPort;
}

export const CLOSED_URL = `http://127.0.0.1:${await closedPort()}`;

for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
for (const { variable } of Object.values(SERVICES)) process.env[variable] = CLOSED_URL;
// Each Node that a test starts would read these, which can take longer than the command.
delete process.env.NODE_EXTRA_CA_CERTS;
process.env.npm_config_registry = CLOSED_URL;
process.env.REV_HTTP_BACKOFF_MS = '1';

/** A loopback server that ends with the current test. `requests` collects what it was asked. */
export async function mockServer(handle: (request: IncomingMessage, response: ServerResponse) => unknown) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    handle(request, response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}
