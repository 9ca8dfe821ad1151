// Proxies from the environment, read as curl reads them.

/** The proxy for an address, or nothing for a direct connection. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): string | undefined {
  const setting = (name: string): string => (env[name] || env[name.toUpperCase()] || '').trim();
  const proxy = setting(`${url.protocol.slice(0, -1)}_proxy`) || setting('all_proxy');
  const exceptions = setting('no_proxy').split(/[\s,]+/);
  if (!proxy || exceptions.some((exception) => covers(exception, url))) return undefined;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}

/** An exception is `*`, or a host with its subdomains, and may name a port. */
function covers(exception: string, url: URL): boolean {
  if (exception === '*') return true;
  const [, written = exception, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(exception) ?? [];
  const bare = (host: string): string => host.toLowerCase().replace(/^\*?\.|[[\]]/g, '');
  const [host, domain] = [bare(url.hostname), bare(written)];
  if (port !== undefined && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  return domain !== '' && (host === domain || host.endsWith(`.${domain}`));
}
