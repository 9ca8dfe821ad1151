import { diagnosticOf } from '../../base/diagnostics.js';
import { measure } from '../../checks/measures.js';
import { countProse } from '../../checks/word-count.js';
import { chooseJournal } from '../../project/journals/journals.js';
import type { JournalProfile } from '../../project/journals/profile.js';
import type { Project } from '../../project/project.js';
import { manuscriptOf } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export function run(input: Input<'word-count'>, io: Io): void {
  const manuscript = manuscriptOf(io, input.files);
  const files = manuscript.documents.map(({ file, prose }) => ({
    file: file.name,
    words: countProse(prose),
  }));
  const total = files.reduce((sum, { words }) => sum + words, 0);
  const main = measure(manuscript).words;
  const journal = limitingJournal(manuscript.project, input, io);
  const limit = journal?.requirements.wordLimit.main ?? input.limit;
  const over = limit === undefined ? undefined : (journal ? main : total) - limit;
  const data = {
    files,
    total,
    main,
    journal: journal?.id ?? null,
    limit: limit ?? null,
    over: Math.max(over ?? 0, 0),
  };
  io.report(data, () => {
    const rows = [...files.map(({ file, words }) => [file, words]), [io.style.bold('Total'), total]];
    const lines = io.table(main === total ? rows : [...rows, ['Main text', main]], [1]);
    if (over === undefined) return lines;
    const subject = `limit of ${limit}${journal ? ` for the main text (${journal.name})` : ''}`;
    return [
      ...lines,
      over > 0
        ? io.style.red(`Over the ${subject} by ${over}`)
        : io.style.green(`Within the ${subject}: ${-over} to spare`),
    ];
  });
}

/** `-j` beats `-l`, which beats the journal in rev.yaml. An unknown journal does not stop the count. */
function limitingJournal(project: Project, input: Input<'word-count'>, io: Io): JournalProfile | undefined {
  if (input.journal === undefined && input.limit !== undefined) return undefined;
  try {
    const { journal, warnings } = chooseJournal(project, input.journal);
    io.warn(...warnings);
    if (journal?.requirements.wordLimit.main !== undefined) return journal;
    if (journal && input.journal) io.note(`${journal.name} sets no limit on the main text.`);
  } catch (error) {
    io.warn({ ...diagnosticOf(error), severity: 'warning' });
  }
  return undefined;
}
