// Plans the anonymous copy of a file or a project. Nothing is written here.
//
// A project's copy holds only what a build reads, so reviews, outputs, .rev and .git never get into it.
import { isAbsolute, join, resolve } from 'node:path';
import { warning, type Diagnostic } from '../../base/diagnostics.js';
import { applySplices } from '../../base/ranges.js';
import { isChange, isComment } from '../../critic/marks.js';
import { escapeTarget } from '../../markdown/escape.js';
import { isFile } from '../../project/files.js';
import { CONFIG_FILE, type Project } from '../../project/project.js';
import { encodeText } from '../../project/text-file.js';
import { Document } from '../document.js';
import { imageUses } from '../images.js';
import { latexKeys, type CheckedFiles } from '../manuscript.js';
import { frontMatter } from '../outline.js';
import { anonymizeAsset, Assets } from './assets.js';
import { Identity } from './identity.js';
import { leftovers, unnamedSelfCitations } from './leftovers.js';
import { anonymizeMarkdown, type AnonymousText } from './markdown.js';
import { anonymousSettings, formatYaml } from './settings.js';

export interface AnonymousCopy {
  /** By the path to write. */
  readonly files: ReadonlyMap<string, Buffer>;
  readonly authors: readonly string[];
  readonly replaced: number;
  readonly sections: readonly string[];
  readonly comments: number;
  readonly changes: number;
  /** What may still give the authors away. */
  readonly warnings: readonly Diagnostic[];
}

export function anonymizeFile(
  manuscript: CheckedFiles,
  names: readonly string[],
  output: string,
): AnonymousCopy {
  const identity = identityOf(manuscript, names);
  const document = manuscript.documents[0]!;
  return summarize(identity, [{ ...anonymizeMarkdown(document, identity), document, path: output }]);
}

export async function anonymizeProject(
  manuscript: CheckedFiles,
  names: readonly string[],
  folder: string,
): Promise<AnonymousCopy> {
  const { project, documents } = manuscript;
  const identity = identityOf(manuscript, names);
  const assets = new Assets(project.root);
  const texts = documents.map((document) => {
    const anonymous = anonymizeMarkdown(document, identity);
    const text = takeIncludes(project, new Document({ ...document.file, text: anonymous.text }), assets);
    return { ...anonymous, text, document, path: join(folder, assets.add(document.file.path)) };
  });
  const copy = summarize(identity, texts);
  const files = new Map(copy.files);
  const warnings = [...copy.warnings, ...(await unnamedSelfCitations(manuscript, identity))];
  if (documents.some(({ holdsCode }) => holdsCode)) {
    const remedy = 'Add what the build needs, and check it for names yourself.';
    warnings.push(
      warning('code-inputs', 'data, scripts and the settings of Quarto or bookdown are not copied', {
        file: folder,
        remedy,
      }),
    );
  }
  const config = join(folder, CONFIG_FILE);
  const settings = formatYaml(anonymousSettings(project, identity, assets));
  files.set(config, Buffer.from(settings));
  for (const [path, name] of assets.names) {
    const file = join(folder, name);
    if (!files.has(file)) files.set(file, await anonymizeAsset(path, identity, warnings));
    if (identity.surnamesIn(name).length > 0)
      warnings.push(warning('possible-identity', "the file's name has an author's surname", { file }));
  }
  return { ...copy, files, warnings: [...warnings, ...leftovers(config, settings, identity)] };
}

function identityOf({ project, all }: CheckedFiles, names: readonly string[]): Identity {
  return new Identity([project.written, ...frontMatter(all)], names);
}

function summarize(
  identity: Identity,
  texts: readonly (AnonymousText & { document: Document; path: string })[],
): AnonymousCopy {
  const marks = texts.flatMap(({ document }) => document.parsed.marks);
  const remedy = 'List them under "authors" in rev.yaml, or pass --authors.';
  return {
    files: new Map(texts.map(({ path, document, text }) => [path, encodeText(document.file, text)])),
    authors: identity.names,
    replaced: texts.reduce((sum, { replaced }) => sum + replaced, 0),
    sections: texts.flatMap(({ sections }) => sections),
    comments: marks.filter(isComment).length,
    changes: marks.filter(isChange).length,
    warnings: [
      ...(identity.names.length === 0
        ? [warning('no-authors', 'rev knows no author names to look for', { remedy })]
        : []),
      ...texts.flatMap(({ path, text }) => leftovers(path, text, identity)),
    ],
  };
}

/** Takes a section's images and LaTeX inputs along, and returns its text with the paths of those that moved. */
function takeIncludes(project: Project, document: Document, assets: Assets): string {
  const { root } = project;
  for (const name of latexKeys([document], '(?:input|include)')) {
    const path = [name, `${name}.tex`].map((file) => resolve(root, file)).find(isFile);
    if (path) assets.add(path);
  }
  const moved = imageUses(project, document).flatMap(({ path, target, targetRange }) => {
    const name = path && assets.add(path);
    if (!name || !targetRange) return [];
    return resolve(root, name) === path && !isAbsolute(target)
      ? []
      : { ...targetRange, text: escapeTarget(name) };
  });
  return applySplices(document.scanned.text, moved);
}
