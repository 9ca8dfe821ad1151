export { RevError, type Diagnostic } from './base/diagnostics.js';
export type { Change, Comment, Highlight, Mark, ParsedMarks } from './critic/marks.js';
export { parseMarks } from './critic/parse.js';
export { resolveMarks, type Resolution, type Verdict } from './critic/resolve.js';
