// What the page may ask for. Each write is one of the library's, and names the version of the file that it was chosen on.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as v from 'valibot';
import { RevError, type Diagnostic } from '../base/diagnostics.js';
import { count } from '../base/words.js';
import { isEditedLetter, writeLetter } from '../build/letter.js';
import { openProject, readSection, requireProject, type Project } from '../project/project.js';
import { undo } from '../project/undo.js';
import { readUserSettings, updateUserSettings } from '../project/user-settings.js';
import { buildProject } from '../redline/build.js';
import { decideChanges, replyToThreads, resolveThreads } from '../review/actions.js';
import { addComment, editText } from '../review/edit.js';
import { passagesOf, responseLetter } from '../review/letter.js';
import {
  readMarked,
  readMarks,
  type MarkedFile,
  type MarkedProject,
  type Numbered,
} from '../review/marked.js';
import { settleConflicts } from '../sync/settle.js';
import { summaryOf } from '../sync/summary.js';
import { syncReview } from '../sync/sync.js';
import { openInApplication } from '../tools/open.js';
import { withTemporaryFolder } from '../tools/temporary.js';
import { describe } from './notices.js';
import type { Action, Notice, SectionVersion } from './protocol.js';
import { versionOf, type ProjectReader } from './reader.js';

const LETTER = 'response-letter.docx';

const offset = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
/** A NUL would make the file unreadable as text. */
const text = v.pipe(v.string(), v.excludes('\0'));
const target = { file: v.string(), version: v.string() };
const range = { ...target, start: offset, end: offset };

export const ActionSchema: v.GenericSchema<Action> = v.variant('type', [
  v.object({ type: v.picklist(['read', 'build']) }),
  v.object({
    type: v.picklist(['accept', 'reject']),
    targets: v.array(v.object({ ...target, starts: v.array(offset) })),
  }),
  v.object({ type: v.literal('reply'), ...target, start: offset, text }),
  v.object({ type: v.picklist(['resolve', 'reopen']), ...target, start: offset }),
  v.object({ type: v.picklist(['comment', 'edit']), ...range, text }),
  v.object({ type: v.literal('settle'), ...target, id: v.string(), choice: offset }),
  v.object({ type: v.literal('undo'), time: v.string() }),
  v.object({ type: v.literal('letter'), force: v.boolean() }),
  v.object({ type: v.picklist(['sign', 'open']), name: text }),
]);

export class Actions {
  /** The documents that this server wrote, by name. No others can be opened. */
  readonly #outputs = new Map<string, string>();

  constructor(readonly reader: ProjectReader) {}

  async perform(action: Action): Promise<Notice | undefined> {
    const { root } = this.reader;
    switch (action.type) {
      case 'read':
        return undefined;
      case 'accept':
      case 'reject': {
        const marked = this.#open(...action.targets);
        const numbers = action.targets.flatMap(({ file, starts }) => numbersAt(marked.changes, file, starts));
        const { warnings } = await decideChanges(marked, action.type, numbers);
        return this.#done(
          `${action.type === 'accept' ? 'Accepted' : 'Rejected'} ${count(numbers.length, 'change')}.`,
          warnings,
        );
      }
      case 'reply': {
        const marked = this.#open(action);
        const numbers = numbersAt(marked.threads, action.file, [action.start]);
        const { warnings } = await replyToThreads(marked, numbers, { author: signer(), text: action.text });
        return this.#done('Replied.', warnings);
      }
      case 'resolve':
      case 'reopen': {
        const marked = this.#open(action);
        const [numbers, resolved] = [
          numbersAt(marked.threads, action.file, [action.start]),
          action.type === 'resolve',
        ];
        return this.#done(
          resolved ? 'Resolved.' : 'Reopened.',
          (await resolveThreads(marked, numbers, { resolved })).warnings,
        );
      }
      case 'comment': {
        const body = { author: signer(), text: action.text };
        return this.#done(
          'Comment added.',
          (await addComment(...this.#openFile(action), action, body)).warnings,
        );
      }
      case 'edit':
        return this.#done(
          'Saved.',
          (await editText(...this.#openFile(action), action, action.text)).warnings,
        );
      case 'settle': {
        const { project } = this.#open(action);
        const { settled, warnings } = await settleConflicts(project, ({ id }) =>
          id === action.id ? action.choice : 'skip',
        );
        if (!settled[0]) throw changedMeanwhile(action.file);
        return this.#done(`${settled[0].chosen}’s wording is now the pending change.`, warnings);
      }
      case 'undo': {
        const undone = await undo(root, { time: action.time });
        return { text: undone ? `Undid “${undone.label}”.` : 'There is nothing to undo.' };
      }
      case 'sign':
        updateUserSettings({ userName: action.name.trim() });
        return undefined;
      case 'build':
        return this.#build();
      case 'letter':
        return this.#letter(action.force);
      case 'open': {
        const path = this.#outputs.get(action.name);
        if (path === undefined) throw new RevError('missing-file', 'the page has not built such a file');
        await openInApplication(path);
        return undefined;
      }
    }
  }

  /** The file is kept only while it is read. Of its name, only what is safe in any folder is used. */
  sync(name: string, content: Uint8Array): Promise<Notice> {
    const safe = name
      .replace(/[^\p{L}\p{N} ()_+,.-]/gu, '_')
      .replace(/^[. ]+/, '')
      .slice(-60);
    if (!/.\.(?:docx|docm|pdf)$/i.test(safe))
      throw new RevError('not-word', 'only a reviewed Word file or PDF can be synced', {
        file: safe,
        remedy: 'Save it as .docx.',
      });
    return withTemporaryFolder(async (folder) => {
      writeFileSync(join(folder, safe), content);
      const report = await syncReview(openProject(this.reader.root), join(folder, safe));
      const { headline, notes } = summaryOf(report);
      const { details = [] } = this.#done('', report.warnings);
      return { text: `${safe}: ${headline}.`, details: [...notes, ...details] };
    });
  }

  /** The Word file shows the threads, and any changes that are still pending as tracked ones. */
  async #build(): Promise<Notice> {
    const project = requireProject(this.reader.root);
    const showChanges = readMarks(project).changes.length > 0;
    const { ok, formats, diagnostics } = await buildProject(project, {
      formats: ['docx'],
      ...(showChanges ? { showChanges } : { dual: true }),
    });
    const all = [...formats.flatMap((format) => format.diagnostics), ...diagnostics];
    const path = formats[0]?.outputs.at(-1);
    if (!ok || path === undefined)
      return { ...this.#done('The Word file could not be built.', all), rule: 'build-failed' };
    return this.#wrote(
      path,
      showChanges ? ', with the threads and the pending changes' : ', with the threads',
      all,
    );
  }

  async #letter(force: boolean): Promise<Notice> {
    const marked = readMarks(openProject(this.reader.root));
    const { project } = marked;
    const { body, reviewers } = responseLetter(marked.threads, {
      author: userName(),
      coauthors: project.config.authors.map(({ name }) => name),
      passages: passagesOf(marked),
      locations: true,
    });
    if (reviewers.length === 0)
      return { text: 'There are no comments by reviewers, so no letter was written.' };
    const path = join(project.root, LETTER);
    if (!force && isEditedLetter(project, path))
      return { rule: 'output-exists', text: `${LETTER} is not as rev wrote it, so it may hold your edits.` };
    const total = (key: 'comments' | 'addressed'): number =>
      reviewers.reduce((sum, reviewer) => sum + reviewer[key], 0);
    const tally = `: ${total('addressed')} of ${count(total('comments'), 'comment')} answered`;
    return this.#wrote(path, tally, await writeLetter(project, path, body, force));
  }

  /** The files as they are now, provided that the page shows them as they are now. */
  #open(...targets: readonly SectionVersion[]): MarkedProject {
    const project = openProject(this.reader.root);
    const sections = targets.map(({ file, version }) => {
      const section = this.reader.shown(project).includes(file) ? readSection(project, file) : undefined;
      if (!section || versionOf(section) !== version) throw changedMeanwhile(file);
      return section;
    });
    return { ...readMarked(sections), project, command: (name) => `rev ${name}` };
  }

  #openFile(target: SectionVersion): [Project, MarkedFile] {
    const {
      project,
      files: [file],
    } = this.#open(target);
    if (!file) throw changedMeanwhile(target.file);
    return [project, file];
  }

  #done(text: string, diagnostics: readonly Diagnostic[]): Notice {
    return { text, details: diagnostics.map((diagnostic) => describe(diagnostic, this.reader.root)) };
  }

  #wrote(path: string, more: string, diagnostics: readonly Diagnostic[]): Notice {
    const output = basename(path);
    this.#outputs.set(output, path);
    return { ...this.#done(`Wrote ${output}${more}.`, diagnostics), output };
  }
}

function numbersAt(
  items: readonly (Numbered & { start: number })[],
  file: string,
  starts: readonly number[],
): number[] {
  const wanted = new Set(starts);
  const found = items.filter((item) => item.file.name === file && wanted.has(item.start));
  if (found.length !== wanted.size) throw changedMeanwhile(file);
  return found.map(({ number }) => number);
}

function userName(): string | undefined {
  return readUserSettings().settings.userName?.trim() || undefined;
}

function signer(): string {
  const name = userName();
  if (name === undefined) throw new RevError('no-user-name', 'rev does not know your name');
  return name;
}

function changedMeanwhile(file: string): RevError {
  return new RevError('changed-meanwhile', 'the text has changed meanwhile, so nothing was done', {
    file,
    remedy: 'The page now shows it as it is: look at it, and try again.',
  });
}
