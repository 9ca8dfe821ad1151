// The library: see docs/library.md. Nothing here prints, prompts or exits.
export { RevError, type Diagnostic } from './base/diagnostics.js';
export type { Range } from './base/ranges.js';
export type { BuildOptions, BuildResult, FormatResult } from './build/types.js';
export { isChange, isComment } from './critic/marks.js';
export type { Change, Comment, Highlight, Mark, ParsedMarks } from './critic/marks.js';
export { parseMarks } from './critic/parse.js';
export { resolveMarks, type Resolution, type Verdict } from './critic/resolve.js';
export { importDocument, type ImportResult } from './import/project.js';
export type { Config, Format } from './project/config.js';
export { openProject, readSections, type Project, type Section } from './project/project.js';
export { buildProject } from './redline/build.js';
export type { Landed, ReviewReport } from './sync/report.js';
export { syncReview, type SyncOptions } from './sync/sync.js';
