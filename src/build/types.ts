import type { Diagnostic } from '../base/diagnostics.js';
import type { DocxPackage } from '../docx/package.js';
import type { Config, Format } from '../project/config.js';
import type { Project, Section } from '../project/project.js';
import type { Snapshot } from '../project/snapshots.js';

export interface BuildOptions {
  /** Format names, or `all` for pdf, docx and tex. The default is pdf and docx. */
  readonly formats?: readonly string[];
  /** A journal profile, in place of the one that rev.yaml names. */
  readonly journal?: string;
  /** False leaves labels unnumbered and references as they are written. */
  readonly crossref?: boolean;
  /** False runs none of the code that came with the project. */
  readonly scripts?: boolean;
  readonly toc?: boolean;
  /** Also writes versions that carry the comments. */
  readonly dual?: boolean;
  /** With `dual`, a reviewed Word file that says where the comments stand. */
  readonly reference?: string;
  /** Writes pending changes as Word revisions. */
  readonly showChanges?: boolean;
  readonly theme?: string;
  readonly colortheme?: string;
  readonly aspectratio?: string;
  readonly pandocArgs?: readonly string[];
  /** The name of every output; each gets its own extension. */
  readonly output?: string;
  /** Fails when a format has a warning about the manuscript. The outputs are still written. */
  readonly strict?: boolean;
  /** Builds even when nothing changed. */
  readonly force?: boolean;
  /** Called with the formats still at work, whenever that changes. */
  readonly onProgress?: (pending: readonly Format[]) => void;
  /** Called with the commands that are run and with what scripts print. */
  readonly onLog?: (line: string) => void;
  /** Called for each format, even a failed or skipped one, with the files it reads besides sections and settings. */
  readonly onInputs?: (paths: readonly string[]) => void;
}

/** The building of one format. */
export interface Job {
  readonly project: Project;
  /** The settings in force: defaults, the journal, rev.yaml, then the options. */
  readonly config: Config;
  readonly options: BuildOptions;
  readonly format: Format;
  /** As they are on disk, marks included. */
  readonly sections: readonly Section[];
  /** A folder that is removed when the job ends. */
  readonly scratch: string;
  /** Push to it. An error here keeps the outputs but fails the build. */
  readonly diagnostics: Diagnostic[];
  /** Add the absolute path of any file whose change, arrival or removal calls for a new build. */
  readonly inputs: Set<string>;
  /** For a build that is only checked: no picture is read, converted or fetched. */
  readonly greyPictures?: boolean;
}

interface NamedOutput {
  /** Goes before the extension, as `_comments` does. The format's main output has none. */
  readonly suffix?: string;
}

export interface FileOutput extends NamedOutput {
  readonly content: string | Uint8Array;
}

/** A Word file. It is stamped with its snapshot after postprocess scripts have run. */
export interface WordOutput extends NamedOutput {
  readonly docx: DocxPackage;
  /** How pending changes read when the file's revisions are rejected. */
  readonly changes: Snapshot['changes'];
}

export type Output = FileOutput | WordOutput;

/** What a format's module exports. It writes nothing outside `job.scratch`. */
export interface Writer {
  render(job: Job): Promise<Output[]>;
}

export interface FormatResult {
  readonly format: Format;
  readonly status: 'built' | 'unchanged' | 'failed';
  /** Absolute paths, the main output first. A failed postprocess script leaves them in place. */
  readonly outputs: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface BuildResult {
  /** False when any format failed. */
  readonly ok: boolean;
  readonly formats: readonly FormatResult[];
  /** Those that belong to no one format. */
  readonly diagnostics: readonly Diagnostic[];
}
