// Downloads a style from the CSL project's repository, as one file that needs no other.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { RevError } from '../../base/diagnostics.js';
import { writeGenerated } from '../../project/files.js';
import { readTextFile } from '../../project/text-file.js';
import { HttpClient } from '../../tools/http.js';
import { unusable } from '../services/client.js';
import { builtInStyle, downloadFolder } from './resolve.js';
import { styleId, styleInfo, withLocale, type StyleInfo } from './style-file.js';

export interface FetchedStyle {
  readonly id: string;
  readonly path: string;
  /** `built-in` when the download failed but rev carries the style. */
  readonly source: 'downloaded' | 'cached' | 'built-in';
  /** The new name and the parent, where the style has them. */
  readonly followed: readonly string[];
}

interface Download extends StyleInfo {
  readonly xml: string;
  readonly id: string;
}

/** The project advises the release branch; it may lack the newest styles and the list of renamed ones. */
const BRANCHES = ['v1.0.2', 'master'];
const STYLE_ID = /^[a-z\d][a-z\d-]*$/;

export async function fetchStyle(name: string): Promise<FetchedStyle> {
  const id = styleId(name);
  if (!STYLE_ID.test(id)) throw unknownStyle(name);
  const path = join(downloadFolder(), `${id}.csl`);
  if (existsSync(path) && styleInfo(readTextFile(path).text))
    return { id, path, source: 'cached', followed: [] };

  const client = new HttpClient('csl', { perSecond: 20, concurrent: 1 });
  try {
    const style = await findDownload(client, id);
    const parent = style.parent === undefined ? style : await findDownload(client, style.parent);
    if (parent.parent !== undefined) throw unknownStyle(parent.parent);
    writeGenerated(path, parent === style ? style.xml : withLocale(parent.xml, style.locale));
    return { id, path, source: 'downloaded', followed: [...new Set([id, style.id, parent.id])].slice(1) };
  } catch (error) {
    const builtIn = builtInStyle(id);
    if (!builtIn || !(error instanceof RevError) || error.diagnostic.rule !== 'unreachable') throw error;
    return { id, path: builtIn, source: 'built-in', followed: [] };
  }
}

async function findDownload(client: HttpClient, id: string): Promise<Download> {
  for (const branch of BRANCHES) {
    const found =
      (await download(client, branch, id)) ??
      (await download(client, branch, await newName(client, branch, id)));
    if (found) return found;
  }
  throw unknownStyle(id);
}

async function download(
  client: HttpClient,
  branch: string,
  id: string | undefined,
): Promise<Download | undefined> {
  if (id === undefined || !STYLE_ID.test(id)) return undefined;
  const xml =
    (await read(client, `/${branch}/${id}.csl`)) ?? (await read(client, `/${branch}/dependent/${id}.csl`));
  if (xml === undefined) return undefined;
  const info = styleInfo(xml);
  if (!info) throw client.failure({ kind: 'unreachable', reason: 'its answer is not a citation style' });
  return { ...info, xml, id };
}

async function newName(client: HttpClient, branch: string, id: string): Promise<string | undefined> {
  const schema = v.pipe(v.string(), v.parseJson(), v.record(v.string(), v.string()));
  const renamed = v.safeParse(schema, await read(client, `/${branch}/renamed-styles.json`));
  return renamed.success && Object.hasOwn(renamed.output, id) ? renamed.output[id] : undefined;
}

async function read(client: HttpClient, path: string): Promise<string | undefined> {
  const outcome = await client.get(path);
  if (outcome.kind === 'unreachable') throw client.failure(outcome);
  if (outcome.status === 404) return undefined;
  if (outcome.status === 200) return outcome.body;
  throw client.failure(unusable(outcome));
}

function unknownStyle(name: string): RevError {
  return new RevError('unknown-style', `the CSL collection has no style named "${name}"`, {
    remedy: 'Look up its name at https://www.zotero.org/styles.',
  });
}
