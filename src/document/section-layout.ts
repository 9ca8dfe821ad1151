// What a projection needs to know of the project, beyond the text of its sections.
import { holdsCode } from '../markdown/computed.js';
import type { Project } from '../project/project.js';

export interface SectionLayout {
  /** The sections' paths from the root, by which an included file is found. */
  readonly names: readonly string[];
  /** The keys of the front matter that the document shows, each from the first file that has it. Absent when all show. */
  readonly keys?: readonly string[];
}

/** rev's own build shows only what rev.yaml leaves to the front matter. Another tool does not read rev.yaml. */
export function sectionLayout(
  project: Project,
  sections: readonly { readonly name: string }[],
): SectionLayout {
  const names = sections.map(({ name }) => name);
  const isOurs = project.config.render === undefined && !names.some(holdsCode);
  return { names, keys: isOurs ? project.fromManuscript : undefined };
}
