import { readSections } from '../../../project/project.js';
import { readMarked } from '../../../review/marked.js';
import { Passages } from '../../../review/passage.js';
import type { Opened } from './open.js';

/** Figures are numbered through the whole manuscript, whichever of its files were asked for. */
export function passagesOf({ project, files }: Opened): Passages {
  const isWhole = project.sections.join('\n') === files.map((file) => file.name).join('\n');
  return new Passages(isWhole ? files : readMarked(readSections(project)).files, project.config.crossref);
}
