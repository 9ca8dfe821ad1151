import { lineStart, nextLineStart } from '../../base/lines.js';
import { oneLine } from '../../base/text.js';
import { count } from '../../base/words.js';
import type { Document } from '../../checks/document.js';
import { applyEdits } from '../../checks/fixes.js';
import { planMigration, type Migration } from '../../checks/migrate.js';
import { commit, textChange } from '../../project/transaction.js';
import { manuscriptOf } from '../shared/findings.js';
import type { Input } from '../input.js';
import { noTerminal, type Io } from '../io.js';

type Found = Migration & { readonly document: Document };
type Step = Found & Required<Pick<Migration, 'splice' | 'markdown'>>;

/** Characters shown on either side of a reference in a question. */
const CONTEXT = 40;

export async function run(input: Input<'migrate'>, io: Io): Promise<void> {
  const manuscript = manuscriptOf(io, input.files, input.dir);
  const found = manuscript.documents.flatMap((document) =>
    planMigration(manuscript, document).map((migration) => ({ ...migration, document })),
  );
  io.warn(...found.flatMap(({ problem }) => problem ?? []));
  const possible = found.filter((step): step is Step => step.splice !== undefined);
  const chosen = input.auto || input.dryRun ? possible : await choose(possible, io);
  if (!input.dryRun) {
    const changes = manuscript.documents.map((document) => {
      const edits = chosen.filter((step) => step.document === document).map(({ splice }) => splice);
      return textChange(document.file, applyEdits(document, edits));
    });
    await commit(manuscript.project.root, 'migrate', changes);
  }
  const data = (step: Found): object => ({
    ...step.place,
    file: io.path(step.place.file),
    from: step.text,
    to: step.markdown,
  });
  const left = found.filter((step) => !chosen.some((taken) => taken === step));
  io.done({ dryRun: input.dryRun ?? false, converted: chosen.map(data), left: left.map(data) }, () =>
    found.length === 0
      ? 'No hard-coded references found.'
      : [
          ...chosen.map((step) => describe(step, io)),
          `${input.dryRun ? 'Would convert' : 'Converted'} ${chosen.length} of ${count(found.length, 'reference')}.`,
        ],
  );
}

function describe({ place, text, markdown }: Step, io: Io): string {
  return `${io.path(place.file)}:${place.line}:${place.column}: ${io.style.red(text)} → ${io.style.green(markdown)}`;
}

async function choose(steps: readonly Step[], io: Io): Promise<Step[]> {
  if (steps.length > 0 && !io.interactive)
    throw noTerminal('Pass --auto to convert every reference, or --dry-run to see them.');
  const chosen: Step[] = [];
  for (const [index, step] of steps.entries()) {
    io.print(`\n${describe(step, io)}\n  ${io.style.dim(surroundings(step))}`);
    const answer = await askToConvert(io);
    if (answer === 'a') return [...chosen, ...steps.slice(index)];
    if (answer === 'q') break;
    if (answer === 'y') chosen.push(step);
  }
  return chosen;
}

async function askToConvert(io: Io): Promise<string> {
  for (;;) {
    const letter = (await io.ask('Convert? [y]es, [n]o, [a]ll, [q]uit:')).charAt(0).toLowerCase();
    if (['y', 'n', 'a', 'q'].includes(letter)) return letter;
  }
}

function surroundings({ document, splice }: Step): string {
  const { text } = document.scanned;
  const start = Math.max(lineStart(text, splice.start), splice.start - CONTEXT);
  const end = Math.min(nextLineStart(text, splice.end), splice.end + CONTEXT);
  return oneLine(text.slice(start, end));
}
