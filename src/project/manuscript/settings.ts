// The settings that a manuscript gives itself, which count where rev.yaml is silent.
import { join, posix, resolve } from 'node:path';
import { holdsCode } from '../../markdown/computed.js';
import type { WrittenConfig } from '../config-schema.js';
import { resolveConfig, type Config } from '../config.js';
import { readFrontMatter, settingsIn, textIfReadable, type MetadataSource } from '../front-matter.js';
import { isMap } from '../yaml.js';
import { quartoSettings } from './books.js';

export function settingsOfManuscript(root: string, sections: readonly string[]): WrittenConfig {
  const own = sections.map((name) => ({ name, data: readFrontMatter(textIfReadable(resolve(root, name))) }));
  const [main] = sections;
  if (main === undefined || !sections.some(holdsCode)) return settingsIn(root, own);
  const shared = [...new Set([posix.dirname(main), '.'])].flatMap((folder): MetadataSource[] => {
    const data = quartoSettings(join(root, folder));
    return data ? [{ name: posix.join(folder, '_quarto.yml'), data }] : [];
  });
  const books = shared.flatMap(({ name, data }) => (isMap(data['book']) ? { name, data: data['book'] } : []));
  // The title names the outputs.
  return { title: posix.parse(main).name, ...settingsIn(root, [...books, ...own, ...shared]) };
}

/** The title page as other texts of the sections give it, where rev.yaml leaves that to them. */
export function wordsInFrontMatter(
  { root, fromManuscript }: { readonly root: string; readonly fromManuscript: readonly string[] },
  texts: readonly string[],
): Partial<Config> {
  const config = resolveConfig(
    settingsIn(
      root,
      texts.map((text) => ({ name: '', data: readFrontMatter(text) })),
    ),
  );
  const keys = (['title', 'subtitle', 'abstract', 'keywords'] as const).filter((key) =>
    fromManuscript.includes(key),
  );
  return Object.fromEntries(keys.map((key) => [key, config[key]]));
}
