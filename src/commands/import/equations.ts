import { basename, dirname, extname } from 'node:path';
import { RevError, warning } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { resolvedView } from '../../critic/resolve.js';
import {
  equationsAsLatex,
  equationSheet,
  equationsInMarkdown,
  equationsInWord,
  kindOf,
} from '../../import/equations.js';
import { withDollarEquations } from '../../markdown/equations.js';
import { scan } from '../../markdown/scan.js';
import type { Section } from '../../project/project.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { besideAs, saveResult } from '../shared/outputs.js';
import { openScope } from '../shared/scope.js';

export async function run({ action, input, output }: Input<'equations'>, io: Io): Promise<void> {
  if (action === 'list') return list(input, io);
  if (input === undefined) {
    throw new RevError('missing-argument', `\`rev equations ${action}\` needs a file`, {
      remedy: `Run \`rev equations ${action} ${action === 'from-word' ? 'manuscript.docx' : 'methods.md'}\`.`,
    });
  }
  if (action === 'from-word') return fromWord(input, output, io);
  const file = openScope(io, input).files[0]!;
  const equations = equationsInMarkdown(file.text);
  if (action === 'extract' && equations.length === 0)
    throw new RevError('no-equations', 'the file has no equations', {
      file: file.path,
      remedy: 'Run `rev equations list`.',
    });
  const path = output ?? besideAs(file.path, action === 'extract' ? '-equations.md' : '.docx');
  const markdown =
    action === 'extract'
      ? equationSheet(basename(file.path), equations)
      : withDollarEquations(scan(resolvedView(file.text).text));
  const isWord = action === 'convert' || extname(path).toLowerCase() === '.docx';
  await saveResult(
    `equations ${action}`,
    file.path,
    path,
    isWord ? await toWord(markdown, file, io) : markdown,
  );
  io.done(
    { file: file.name, output: path, equations },
    () => `Wrote ${io.path(path)} with ${count(equations.length, 'equation')}`,
  );
}

function list(input: string | undefined, io: Io): void {
  const files = openScope(io, input).files.map(({ name, text }) => {
    const equations = equationsInMarkdown(text);
    const display = equations.filter((equation) => equation.display).length;
    return { file: name, display, inline: equations.length - display, equations };
  });
  const total = (kind: 'display' | 'inline'): number => files.reduce((sum, file) => sum + file[kind], 0);
  const [display, inline] = [total('display'), total('inline')];
  const rows = files
    .filter(({ equations }) => equations.length > 0)
    .map((each) => [each.file, each.display, each.inline]);
  io.report({ files, display, inline }, () =>
    rows.length > 0
      ? io.table([['File', 'Display', 'Inline'], ...rows, ['Total', display, inline]], [1, 2])
      : 'No equations found.',
  );
}

async function fromWord(file: string, output: string | undefined, io: Io): Promise<void> {
  const [{ DocxPackage }, { readDocument }] = await Promise.all([
    import('../../docx/package.js'),
    import('../../docx/reader.js'),
  ]);
  const equations = equationsInWord(await readDocument(await DocxPackage.open(file)));
  if (equations.length === 0) return io.report({ file, equations }, () => 'No equations found.');
  if (output === undefined) {
    return io.report({ file, equations }, () =>
      equations.map(
        (equation, index) => `${io.style.dim(`${index + 1}. (${kindOf(equation)})`)} ${equation.latex}`,
      ),
    );
  }
  await saveResult('equations from-word', file, output, equationsAsLatex(equations));
  io.done(
    { file, output, equations },
    () => `Wrote ${count(equations.length, 'equation')} to ${io.path(output)}`,
  );
}

async function toWord(markdown: string, { path }: Section, io: Io): Promise<Buffer> {
  const { runPandoc } = await import('../../tools/pandoc/index.js');
  const { output, warnings } = await runPandoc({
    input: markdown,
    from: 'markdown',
    to: 'docx',
    cwd: dirname(path),
  });
  io.warn(...warnings.map((message) => warning('pandoc', message, { file: path })));
  return (await import('../../build/docx/conform.js')).conformFile(output, path);
}
