// From the `csl` of rev.yaml or a journal to a file that pandoc can use without the network.
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { warning, type Diagnostic, type DiagnosticDetails } from '../../base/diagnostics.js';
import { contentHash } from '../../base/hash.js';
import { packageFile } from '../../base/package-files.js';
import { isFile, isFolder, writeGenerated } from '../../project/files.js';
import type { Project } from '../../project/project.js';
import { statePath } from '../../project/state.js';
import { readTextFile } from '../../project/text-file.js';
import { lineOfKey } from '../../project/yaml.js';
import catalogue from './catalogue.json' with { type: 'json' };
import { styleId, styleInfo, withLocale } from './style-file.js';

export interface ResolvedStyle {
  /** An independent style in UTF-8. Absent when there is none to use; pandoc's default then applies. */
  readonly path: string | undefined;
  readonly warnings: Diagnostic[];
}

type Home = Pick<Project, 'root' | 'written' | 'configFile'>;

export const CSL_CREDIT =
  'Styles come from the Citation Style Language project, https://citationstyles.org/ (CC BY-SA 3.0).';
const PARENTS = new Map(Object.entries(catalogue.parents));

export function downloadFolder(): string {
  return statePath(homedir(), 'csl');
}

/** Tries a path, the project, downloaded styles, pandoc's folders and the built-in styles. Never downloads. */
export function resolveStyle(project: Home, name: string | undefined): ResolvedStyle {
  if (!name?.trim()) return { path: undefined, warnings: [] };
  const own = [name, `${name}.csl`].map((file) => resolve(project.root, file)).find(isFile);
  const path = own ?? findStyle(styleId(name), project.root);
  if (path === undefined)
    return missing(styleId(name), `the citation style "${name}"`, placeOf(project, name));
  const style = standAlone(path, project.root);
  const namesFile = /\.csl$/i.test(name) && !name.includes('://');
  if (own !== undefined || !namesFile || !path.startsWith(builtInFolder())) return style;
  const message = `the citation style "${name}" does not exist, so the built-in ${basename(path, '.csl')} is used`;
  const remedy = `Check the path, or write \`csl: ${styleId(name)}\`.`;
  return { ...style, warnings: [warning('missing-style', message, { ...placeOf(project, name), remedy })] };
}

/** The styles that need no download. */
export function listStyles(): {
  builtIn: string[];
  shortNames: Record<string, string>;
  downloaded: string[];
} {
  const exists = isFolder(downloadFolder());
  const files = exists ? readdirSync(downloadFolder()).filter((file) => file.endsWith('.csl')) : [];
  return {
    builtIn: [...catalogue.bundled, ...PARENTS.keys()].sort(),
    shortNames: catalogue.shortNames,
    downloaded: files.map((file) => basename(file, '.csl')).sort(),
  };
}

export function builtInStyle(id: string): string | undefined {
  return [join(builtInFolder(), `${PARENTS.get(id) ?? id}.csl`)].find(isFile);
}

function builtInFolder(): string {
  return packageFile('dist', 'csl');
}

function findStyle(id: string, root: string): string | undefined {
  const pandocFolders = ['.local/share/pandoc/csl', '.pandoc/csl'].map((folder) => join(homedir(), folder));
  // docrev saves a download under the name that was typed, which may be a short one.
  const shortNames = Object.keys(catalogue.shortNames).filter((short) => styleId(short) === id);
  const candidates = [root, downloadFolder(), ...pandocFolders].flatMap((folder) =>
    [id, ...shortNames].map((stem) => join(folder, `${stem}.csl`)),
  );
  return candidates.find(isFile) ?? builtInStyle(id);
}

/** pandoc would download the parent of a dependent style, and reads only UTF-8. */
function standAlone(path: string, root: string): ResolvedStyle {
  const file = readTextFile(path);
  const info = styleInfo(file.text);
  if (!info) {
    const remedy = 'Download the raw .csl file, or use `rev profiles --fetch-csl NAME`.';
    const message = 'this is not a CSL style, so the default style is used';
    return { path: undefined, warnings: [warning('invalid-style', message, { file: path, remedy })] };
  }
  let xml = file.text.replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[\w-]+/i, '$1utf-8');
  if (info.parent !== undefined) {
    const parent = [join(path, '..', `${info.parent}.csl`)].find(isFile) ?? findStyle(info.parent, root);
    xml = parent === undefined ? '' : readTextFile(parent).text;
    const parentInfo = styleInfo(xml);
    if (!parentInfo || parentInfo.parent !== undefined)
      return missing(info.parent, `"${info.parent}", on which this style depends,`, { file: path });
    xml = withLocale(xml, info.locale);
  }
  if (file.bytes.equals(Buffer.from(xml))) return { path, warnings: [] };
  const copy = statePath(root, 'cache', `${contentHash(xml)}.csl`);
  if (!isFile(copy)) writeGenerated(copy, xml);
  return { path: copy, warnings: [] };
}

function missing(id: string, subject: string, place: DiagnosticDetails): ResolvedStyle {
  const remedy = `Run \`rev profiles --fetch-csl ${id}\`, or put the .csl file in the project.`;
  const message = `${subject} was not found, so the default style is used`;
  return { path: undefined, warnings: [warning('missing-style', message, { ...place, remedy })] };
}

function placeOf({ configFile, written }: Home, name: string): DiagnosticDetails {
  if (!configFile) return {};
  return {
    file: configFile.path,
    line: lineOfKey(configFile.text, [written.csl === name ? 'csl' : 'journal']),
  };
}
