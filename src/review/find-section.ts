import { basename } from 'node:path';
import { resolvedView } from '../critic/resolve.js';
import { plainText } from '../markdown/prose.js';
import { scan } from '../markdown/scan.js';
import type { Section } from '../project/project.js';

/** The sections that a word names: by file name, part of one, main heading or part of one, whichever hits first. */
export function findSections(sections: readonly Section[], word: string): Section[] {
  const wanted = word.toLowerCase();
  const nameOf = (section: Section): string => section.name.toLowerCase();
  const tests: ((section: Section) => boolean)[] = [
    (section) =>
      [nameOf(section), basename(nameOf(section))].some((name) => name === wanted || name === `${wanted}.md`),
    (section) => nameOf(section).includes(wanted),
    (section) => headingsOf(section).includes(wanted),
    (section) => headingsOf(section).some((heading) => heading.includes(wanted)),
  ];
  const test = tests.find((one) => sections.some(one));
  return test ? sections.filter(test) : [];
}

function headingsOf(section: Section): string[] {
  const { text, blocks } = scan(resolvedView(section.text).text);
  return blocks
    .filter((block) => block.level === 1)
    .map((block) => plainText(text, block.inlines).toLowerCase());
}
