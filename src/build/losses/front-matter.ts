// The keys of a section's YAML blocks that the document does not get.
import { isDeepStrictEqual } from 'node:util';
import { slice } from '../../base/ranges.js';
import type { Block } from '../../markdown/types.js';
import { asList, resolveConfig } from '../../project/config.js';
import { readFrontMatter, settingsIn } from '../../project/front-matter.js';
import type { ScannedSection, SectionText } from '../section-text.js';
import type { Job } from '../types.js';
import type { Loss } from './types.js';

/** pandoc itself reads a block that is not at the top of its file. These are the keys that then take effect. */
const READ_BY_PANDOC =
  /^(?:title|subtitle|author|date|abstract|keywords|lang|dir|nocite|references|link-.*|reference-section-title|toc-title)$/;
const SETTING_OF: Readonly<Record<string, string>> = {
  author: 'authors',
  affiliation: 'affiliations',
  institute: 'affiliations',
};
/** Further keys are named together. */
const MOST_KEYS = 3;

/** For the block at the top, whose keys count where they are the settings in force. `taken` are used in other ways. */
export function unusedFrontMatter(
  { project }: Job,
  section: SectionText,
  block: Block,
  taken: readonly string[],
): Loss[] {
  const data = readFrontMatter(section.text);
  const offered = settingsIn(project.root, [{ name: section.name, data }]);
  const [own, inForce] = [resolveConfig(offered), project.config];
  const isUsed = (key: string): boolean => {
    const setting = (SETTING_OF[key] ?? key) as keyof typeof offered & keyof typeof own;
    if (taken.includes(key) || data[key] === null || data[key] === '') return true;
    if (setting === 'bibliography')
      return asList(offered.bibliography).every((name) => inForce.bibliography.includes(name));
    if (setting === 'authors')
      return (
        own.authors.length > 0 &&
        own.authors.every(({ name }) => inForce.authors.some((other) => other.name === name))
      );
    return setting in offered && isDeepStrictEqual(own[setting], inForce[setting]);
  };
  const remedy = (key: string): string =>
    (SETTING_OF[key] ?? key) in offered
      ? 'rev.yaml or an earlier file has another value, which wins.'
      : 'Settings go in rev.yaml; rev.yaml.example shows them all.';
  return unusedKeys(section, block, isUsed, remedy);
}

export function unusedMetadata(section: ScannedSection): Loss[] {
  const remedy = (): string =>
    'pandoc reads text between two lines of --- as settings. For a rule, put a blank line after ---.';
  return section.scan.blocks
    .filter(({ kind }) => kind === 'metadata')
    .flatMap((block) => unusedKeys(section, block, (key) => READ_BY_PANDOC.test(key), remedy));
}

function unusedKeys(
  section: ScannedSection,
  block: Block,
  isUsed: (key: string) => boolean,
  remedy: (key: string) => string,
): Loss[] {
  const keys = block.lines.flatMap((line) => {
    const key = /^["']?([^\s#'"-][^:]*?)["']?\s*:(?:\s|$)/.exec(slice(section.text, line))?.[1];
    return key === undefined || isUsed(key) ? [] : { key, start: line.start };
  });
  return keys.slice(0, MOST_KEYS).map(({ key, start }, index) => {
    const names = (index < MOST_KEYS - 1 ? [{ key }] : keys.slice(index)).map((each) => `"${each.key}"`);
    const message = `${names.join(', ')} in the front matter ${names.length > 1 ? 'are' : 'is'} not used`;
    return { rule: 'front-matter', message, ...section.place(start), remedy: remedy(key) };
  });
}
