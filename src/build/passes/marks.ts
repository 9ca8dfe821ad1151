import { parseMarks } from '../../critic/parse.js';
import { resolveToView } from '../../critic/resolve.js';
import type { Pass } from '../manuscript.js';

/** Each section is resolved alone, so a mark that never closes cannot swallow the next file. */
export const acceptMarks: Pass = ({ job, sections }) => {
  for (const section of sections) {
    const { marks, warnings } = parseMarks(section.text);
    job.diagnostics.push(...warnings.map((found) => ({ ...found, file: section.path })));
    section.advance(resolveToView(section.text, { changes: 'accept', comments: 'drop' }, marks));
  }
};
