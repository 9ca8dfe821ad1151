// Makes few comments of the edits that cannot be changes, where many of them are one matter to the author.
import { lineAround } from '../../base/lines.js';
import { groupBy } from '../../base/lists.js';
import { byPosition, contains, type Range } from '../../base/ranges.js';
import type { Project } from '../../project/project.js';
import type { Mapping } from '../place/mapping.js';
import type { TypingContext } from '../plan/typed.js';
import type { Edit } from '../review.js';
import type { TypingSources } from '../typing-context.js';
import { describeEdit } from '../wording.js';
import { summariseCitations } from './citations.js';
import { inPlaceOf, liesIn } from './generated-lines.js';
import { workFinder } from './reference-facts.js';
import { mayBeReference, referenceListAround, summariseList, type WorkFinder } from './reference-list.js';
import { editedSettings, isIn } from './settings.js';

/** Gives what turns a review's suggestions into its comments. */
export async function summariser(
  project: Project,
  mapping: Mapping,
  typing: TypingContext,
  sources: TypingSources,
): Promise<(suggestions: readonly Edit[]) => Edit[]> {
  const { sent, edits, flat } = mapping.review;
  const settings = flat ? [] : await editedSettings(project, mapping, sources);
  const { lists, workOf } = await editedLists(project, mapping);
  return (suggestions) => {
    const left = new Set(suggestions);
    const take = (test: (edit: Edit) => boolean): Edit[] =>
      [...left].filter((edit) => test(edit) && left.delete(edit));
    const inSettings = settings.flatMap(({ remark, ...lines }) => {
      const [first] = take(
        (edit) => isIn(lines, edit) && edits.some((own) => !own.remark && contains(edit, own)),
      );
      return first && remark ? inPlaceOf(first, remark) : [];
    });
    const inLists = lists.flatMap((list) => {
      const taken = take((edit) => liesIn(list, edit));
      const own = edits.filter((edit) => liesIn(list, edit) && taken.some((whole) => contains(whole, edit)));
      return byAuthor(own).flatMap((alike) => summariseList(sent.text, list, alike, workOf));
    });
    const others = byAuthor([...left]).flatMap((alike) => summariseCitations(mapping, alike));
    return [...inSettings, ...inLists, ...others.map((edit) => withPictures(sent.text, edit, typing))].sort(
      byPosition,
    );
  };
}

function byAuthor(edits: readonly Edit[]): Edit[][] {
  return [...groupBy(edits, ({ by }) => by[0]?.author).values()];
}

/** The bibliography is read only if an edit may concern it. */
async function editedLists(
  project: Project,
  mapping: Mapping,
): Promise<{ lists: Range[]; workOf: WorkFinder }> {
  const { sent, edits, flat } = mapping.review;
  const starts = new Set(
    edits.flatMap(({ start }) =>
      [start, start - 1].map((at) => lineAround(sent.text, Math.max(0, at)).start),
    ),
  );
  const lines = [...(flat ? [] : starts)]
    .map((start) => lineAround(sent.text, start))
    .filter((line) => mayBeReference(mapping, line));
  if (lines.length === 0) return { lists: [], workOf: () => undefined };
  const { bibliographyPaths, readBibliography } = await import('../../references/bibliography.js');
  const workOf = workFinder((await readBibliography(bibliographyPaths(project))).entries);
  const lists: Range[] = [];
  for (const line of lines) {
    const list = lists.some((known) => contains(known, line))
      ? undefined
      : referenceListAround(mapping, line, workOf);
    if (list && !lists.some(({ start }) => start === list.start)) lists.push(list);
  }
  return { lists, workOf };
}

/** A comment cannot show a picture, so the picture is saved, and the comment says where. */
function withPictures(sent: string, edit: Edit, { picture }: TypingContext): Edit {
  const paths = edit.typed.flatMap(
    ({ content, deleted }) => (content?.kind === 'image' && !deleted && picture(content)) || [],
  );
  return paths.length > 0
    ? { ...edit, remark: `${describeEdit(sent, edit)} It is saved as ${paths.join(', ')}.` }
    : edit;
}
