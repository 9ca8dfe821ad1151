// The manuscript while reviews are laid onto it. Nothing reaches the disk until `changes` is committed.
import type { Diagnostic } from '../base/diagnostics.js';
import type { Project, Section } from '../project/project.js';
import { textChange, type FileChange } from '../project/transaction.js';
import { Ledger } from '../review/ledger.js';
import type { ProjectLibrary } from './citations/project-library.js';
import { ConflictStore } from './conflict-store.js';

/** A section as it stands now. */
export interface WorkingSection {
  readonly name: string;
  text: string;
}

export class WorkingCopy {
  readonly ledger: Ledger;
  readonly conflicts: ConflictStore;
  readonly current: readonly WorkingSection[];
  /** Pictures that reviewers added, by absolute path. */
  readonly pictures = new Map<string, Uint8Array>();
  #library: ProjectLibrary | undefined;
  readonly #importedBefore: ReadonlySet<string>;

  constructor(
    readonly project: Project,
    readonly sections: readonly Section[],
  ) {
    this.ledger = new Ledger(project.root);
    this.#importedBefore = new Set(this.ledger.imported);
    this.conflicts = new ConflictStore(project.root);
    this.current = sections.map(({ name, text }) => ({ name, text }));
  }

  get warnings(): Diagnostic[] {
    return [...this.ledger.warnings, ...this.conflicts.warnings];
  }

  /** Read only when a review holds citation fields. */
  async library(): Promise<ProjectLibrary> {
    const { ProjectLibrary } = await import('./citations/project-library.js');
    return (this.#library ??= await ProjectLibrary.open(this.project));
  }

  /** For marks that go to a copy: the sections themselves have still to receive them. */
  forgetImports(): void {
    for (const print of this.ledger.imported)
      if (!this.#importedBefore.has(print)) this.ledger.imported.delete(print);
  }

  /** Everything but the sections. */
  otherChanges(): FileChange[] {
    const pictures = [...this.pictures].map(([path, after]) => ({ path, before: undefined, after }));
    return [
      ...pictures,
      ...(this.#library?.changes() ?? []),
      this.ledger.fileChange(),
      this.conflicts.fileChange(),
    ];
  }

  changes(): FileChange[] {
    const sections = this.sections.map((section, index) => textChange(section, this.current[index]!.text));
    return [...sections, ...this.otherChanges()];
  }
}
