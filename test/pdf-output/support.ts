import { execFileSync } from 'node:child_process';
import JSZip from 'jszip';
import { lacks, workspace, type Workspace } from '../support/workspace.js';

export const ENGINES = [
  { engine: 'xelatex', absent: lacks('xelatex', 'pdftotext') },
  { engine: 'typst', absent: lacks('pdftotext') },
];
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAASwAAACWAQMAAABelSeRAAAAA1BMVEXd3d3u346CAAAAHUlEQVR42u3BAQ0AAADCoPdPbQ43oAAAAAAA4MkAFtoAAWYwC9gAAAAASUVORK5CYII=',
  'base64',
);

/** A project whose outputs are named `t`. JSON is YAML. */
export function project(text: string, config: object = {}, files: Record<string, string | Uint8Array> = {}) {
  const settings = JSON.stringify({ title: 'T', sections: ['main.md'], ...config }, null, 1).replace(
    /^ /gm,
    '',
  );
  return workspace({ 'rev.yaml': settings, 'main.md': text, ...files });
}

function poppler(ws: Workspace, name: string, ...options: string[]) {
  return execFileSync('pdftotext', [...options, ws.path(name), '-'])
    .toString()
    .normalize('NFKC')
    .replaceAll('\u00ad', '-');
}

export const layout = (ws: Workspace, name = 't.pdf') => poppler(ws, name, '-layout');
export const prose = (ws: Workspace, name = 't.pdf') => poppler(ws, name, '-raw').replace(/\s+/g, ' ');
export const pages = (ws: Workspace, name: string) => layout(ws, name).split('\f').slice(0, -1);

/** Every word with its box, in points from the top left of its page. */
export function words(ws: Workspace, name = 't.pdf') {
  return poppler(ws, name, '-bbox')
    .split('<page ')
    .slice(1)
    .flatMap((page, index) =>
      [...page.matchAll(/xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</g)].map((found) => ({
        text: found[5],
        page: index + 1,
        pageWidth: Number(/width="(.+?)"/.exec(page)[1]),
        left: Number(found[1]),
        top: Number(found[2]),
        right: Number(found[3]),
        bottom: Number(found[4]),
      })),
    );
}

export async function unzipped(ws: Workspace, name: string) {
  const zip = await JSZip.loadAsync(ws.bytes(name));
  const texts = Object.values(zip.files).map(async (entry) => [entry.name, await entry.async('string')]);
  return Object.fromEntries(await Promise.all(texts)) as Record<string, string>;
}
