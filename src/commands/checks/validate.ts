import { RevError } from '../../base/diagnostics.js';
import { validate } from '../../checks/validate.js';
import { chooseJournal, listJournals } from '../../project/journals/journals.js';
import { hasFormatting } from '../../project/journals/profile.js';
import { failOnErrors, findingData, manuscriptOf, tallyLine, tally } from '../shared/findings.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot } from '../shared/paths.js';

export function run(input: Input<'validate'>, io: Io): void {
  if (input.list) return list(io);
  const manuscript = manuscriptOf(io, input.files);
  const { journal, warnings } = chooseJournal(manuscript.project, input.journal);
  io.warn(...warnings);
  if (!journal) {
    throw new RevError('no-journal', 'there is no journal to validate against', {
      remedy: 'Pass --journal, or set "journal" in rev.yaml. `rev validate --list` lists them.',
    });
  }
  const { measures, limits, findings } = validate(manuscript, journal);
  const { id, name, url } = journal;
  const note = `Profile limits are a guide. Check the journal's own guidelines${url ? `: ${url}` : '.'}`;
  const data = {
    journal: { id, name, url },
    valid: tally(findings).errors === 0,
    measures,
    limits,
    findings: findings.map((found) => findingData(io, found)),
    note,
  };
  const rows = limits.map((row) => [row.name, row.value, row.limit === undefined ? '' : `of ${row.limit}`]);
  io.report(data, () => [
    io.style.bold(name),
    ...io.table(rows, [1]),
    ...findings.map(io.describe),
    tallyLine(findings),
    note,
  ]);
  failOnErrors(io, findings);
}

function list(io: Io): void {
  const { journals, warnings } = listJournals(currentRoot());
  io.warn(...warnings);
  const listed = journals.map((journal) => ({
    id: journal.id,
    name: journal.name,
    url: journal.url,
    formatting: hasFormatting(journal),
    custom: journal.source !== 'built-in',
  }));
  io.report({ journals: listed }, () =>
    io.table(
      listed.map(({ id, name, formatting, custom }) => [
        id,
        `${name}${formatting ? ' [formatting]' : ''}${custom ? ' [custom]' : ''}`,
      ]),
    ),
  );
}
