import { RevError, warning } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { blame, contributorsOf, type BlamedLine } from '../../tools/git-history.js';
import { requireRepository } from '../../tools/git.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { openScope } from '../shared/scope.js';

export async function run(input: Input<'contributors'>, io: Io): Promise<void> {
  if (input.blame && input.file === undefined)
    throw new RevError('usage', '--blame needs a file', {
      remedy: 'Run, for example, `rev contributors methods.md --blame`.',
    });
  const { project, files } = openScope(io, input.file);
  await requireRepository(project.root);
  let lines: BlamedLine[] = [];
  for (const { name, path, text, carriageReturns } of files) {
    if (carriageReturns) {
      io.warn(
        warning(
          'line-ends',
          'git takes the file for one line, since its lines end in CR, so it is left out',
          {
            file: path,
            remedy: 'Save it with LF or CRLF line ends.',
          },
        ),
      );
      continue;
    }
    const blamed = await blame(project.root, name, text);
    if (blamed) lines = lines.concat(blamed);
    else
      io.warn(
        warning('untracked', 'the file is in no commit', { file: path, remedy: 'Commit it with git.' }),
      );
  }
  if (input.blame) {
    const rows = lines.map(({ line, hash, author, date, text }) => [
      line,
      io.style.yellow(hash?.slice(0, 7) ?? ''),
      author,
      date.slice(0, 10),
      text,
    ]);
    return io.report({ lines }, () => io.table(rows, [0]));
  }
  const contributors = contributorsOf(lines);
  const rows = contributors.map((one) => [
    one.author,
    count(one.lines, 'line'),
    `${one.percent.toFixed(1)}%`,
  ]);
  io.report({ contributors }, () => (rows.length > 0 ? io.table(rows, [1, 2]) : 'No committed text.'));
}
