import { parseMarks } from '../../critic/parse.js';
import { resolveToView } from '../../critic/resolve.js';
import type { Pass } from '../manuscript.js';

/** Each section is resolved alone, so a mark that never closes cannot swallow the next file. */
export const acceptMarks: Pass = ({ job, drafts }) => {
  for (const draft of drafts) {
    const { marks, warnings } = parseMarks(draft.text);
    job.diagnostics.push(...warnings.map((found) => ({ ...found, file: draft.path })));
    draft.advance(resolveToView(draft.text, { changes: 'accept', comments: 'drop' }, marks));
  }
};
