// A review server on loopback, asked as the page asks it.
import { onTestFinished, vi } from 'vitest';
import { runsIn, type Action, type Reply, type PageSection, type ViewName } from '../../src/web/protocol.js';
import { serveReview, type ServerOptions } from '../../src/web/server.js';
import { workspace, type Workspace } from '../support/workspace.js';

export function project(files: Record<string, string | Uint8Array>) {
  const space = workspace({ 'rev.yaml': 'title: Moths\n', ...files });
  space.write('../.revrc', '{ "userName": "Me" }');
  return space;
}

export async function served(space: Workspace, options?: ServerOptions) {
  vi.stubEnv('HOME', space.home);
  vi.stubEnv('USERPROFILE', space.home);
  const { url, close } = await serveReview(space.root, options);
  onTestFinished(() => (vi.unstubAllEnvs(), close()));
  const post = (path: string, body: string | Uint8Array) =>
    fetch(url + path, { method: 'POST', body, headers: { origin: new URL(url).origin } });
  const act = async (action: Action, view: ViewName = 'marks', known: string[] = []): Promise<Reply> =>
    (await post('action', JSON.stringify({ action, view, known }))).json();
  const sections = async (view?: ViewName) =>
    (await act({ type: 'read' }, view)).state!.sections as PageSection[];
  return { url, post, act, sections };
}

export const target = ({ name, version }: PageSection) => ({ file: name, version });

/** A line for each paragraph or row, with `[-old-]`, `{+new+}` and `«commented»`. */
export function drawn({ blocks }: PageSection, marked = true) {
  const line = (runs) =>
    runs
      .map(({ text, side, threads }) => {
        const changed = !marked || !side ? text : side === 'old' ? `[-${text}-]` : `{+${text}+}`;
        return marked && threads ? `«${changed}»` : changed;
      })
      .join('')
      .replace(/-\]\[-|\+\}\{\+|»«/g, '');
  return blocks
    .flatMap((block) =>
      block.kind === 'table'
        ? block.rows.map(({ cells }) => cells.map(({ runs }) => line(runs)).join('|'))
        : `${block.marker ? `${block.marker} ` : ''}${line(runsIn(block))}`,
    )
    .join('\n');
}
