// `import <docx> <original.md>`: the user says that the Word file was made from this very Markdown,
// so differences without tracking are the reviewer's too.
import { basename, resolve } from 'node:path';
import { gapsBetween } from '../base/align.js';
import { overlaps, slice, type Range, type Splice } from '../base/ranges.js';
import { View } from '../base/view.js';
import { resolvedView } from '../critic/resolve.js';
import { project as projectText } from '../document/projector.js';
import { nothingSent } from '../docx/sent-text.js';
import { Sign } from '../docx/stream.js';
import type { Project, Section } from '../project/project.js';
import type { SentText } from '../project/snapshots.js';
import { encodeText } from '../project/text-file.js';
import { commit, replacement, textChange } from '../project/transaction.js';
import { WorkingCopy } from './working-copy.js';
import { landReview } from './open-review.js';
import type { Projection } from '../document/projection.js';
import { sectionLayout } from '../document/section-layout.js';
import { mayBeComputed } from './computed/values.js';
import type { ReturnedFile } from './read/comparison.js';
import type { ReviewReport } from './report.js';
import { solidMatches } from '../document/align/solid-matches.js';
import { ATOM_SIGN, fold } from '../document/text.js';

export interface AnnotateOptions {
  /** Who made the edits that carry no name. */
  readonly author?: string;
  /** Where the marked text goes. The original by default. */
  readonly output?: string;
  readonly dryRun?: boolean;
}

const GENERATED_STYLE = /^(?:title|subtitle|author|affiliation|date|abstract|keywords|bibliography|toc)/;

export async function annotateMarkdown(
  project: Project,
  docx: string,
  original: Section,
  options: AnnotateOptions = {},
): Promise<{ text: string; report: ReviewReport }> {
  const copy = new WorkingCopy(project, [original]);
  const inPlace = options.output === undefined || resolve(options.output) === original.path;
  const base = (file: ReturnedFile): SentText =>
    asSent(
      file,
      projectText([resolvedView(original.text, 'reject').text], sectionLayout(project, [original])),
    );
  const report = await landReview(copy, docx, { base, fallbackReviewer: options.author, again: !inPlace });
  const { text } = copy.current[0]!;
  if (!inPlace) copy.forgetImports();
  const written = inPlace
    ? textChange(original, text)
    : replacement(options.output!, encodeText(original, text));
  if (!options.dryRun)
    await commit(project.root, `import ${basename(docx)}`, [written, ...copy.otherChanges()]);
  return { text, report: { ...report, warnings: [...copy.warnings, ...report.warnings] } };
}

/** The returned text with the source's wording put back wherever plain prose differs. */
function asSent({ returned, stream }: ReturnedFile, projection: Projection): SentText {
  const projected = projection.text;
  const shrunk = new View(
    fold(returned.text),
    returned.generated.map(({ start, end }) => ({ start, end, text: Sign.atom })),
  );
  const generated = stream.pieces.flatMap(({ paragraph }, index): Range[] =>
    GENERATED_STYLE.test(paragraph?.styleName ?? '')
      ? [{ start: returned.offsets[index]!, end: returned.offsets[index + 1]! }]
      : [],
  );
  const splices = gapsBetween(
    solidMatches(shrunk.text, fold(projected)),
    shrunk.text.length,
    projected.length,
  ).flatMap(({ a, b }): Splice[] => {
    const [now, before] = [slice(shrunk.text, a), slice(projected, b)];
    const range = {
      start: shrunk.toSource(a.start),
      end: Math.max(shrunk.toSource(a.start), shrunk.toSource(a.end, 'left')),
    };
    const isProse =
      (now === '' || (!ATOM_SIGN.test(before) && !now.includes(Sign.atom))) &&
      !generated.some((part) => overlaps(part, range)) &&
      !mayBeComputed(projection, b);
    return isProse ? [{ ...range, text: before }] : [];
  });
  const view = new View(returned.text, splices);
  const moved = <T extends Range>(range: T): T => ({
    ...range,
    start: view.fromSource(range.start),
    end: view.fromSource(range.end, 'left'),
  });
  return {
    ...nothingSent(),
    text: view.text,
    styles: returned.styles.map(moved),
    generated: returned.generated.map(moved),
  };
}
