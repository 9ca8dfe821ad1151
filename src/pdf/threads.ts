// Sorts annotations into threads. Replies, states and the members of a group all point at another annotation.
import { groupBy } from '../base/lists.js';
import type { StoredAnnotation } from './annotations.js';

export interface StoredThread {
  /** The annotation that starts the thread, then those that form one mark with it. */
  readonly group: readonly [StoredAnnotation, ...StoredAnnotation[]];
  readonly replies: readonly StoredAnnotation[];
  /** The latest review state, unless it is `None`. */
  readonly state: string | undefined;
}

/** The states of the Review model. Those of the Marked model are a reader's private tick. */
const REVIEW_STATES = new Set(['Accepted', 'Rejected', 'Cancelled', 'Completed', 'None']);

export function threadsOf(annotations: readonly StoredAnnotation[]): StoredThread[] {
  const byId = new Map(annotations.map((annotation) => [annotation.id, annotation]));
  return [...groupBy(byId.values(), (annotation) => rootOf(annotation, byId))]
    .filter(([root]) => !(root.parent && root.state))
    .map(([root, family]) => {
      const others = family.filter((other) => other !== root);
      const members = others.filter((other) => other.grouped || isOtherHalf(root, other));
      const rest = inOrderOfTime(others.filter((other) => !members.includes(other)));
      const onMark = ({ parent }: StoredAnnotation): boolean =>
        [root, ...members].some(({ id }) => id === parent);
      const states = [root, ...rest.filter(onMark)].filter(({ state }) => REVIEW_STATES.has(state ?? ''));
      const state = states.at(-1)?.state;
      return {
        group: [root, ...members],
        replies: rest.filter((reply) => !reply.state && reply.note.trim() !== ''),
        state: state === 'None' ? undefined : state,
      };
    });
}

/** A reply whose parent was deleted, or that is part of a circle, starts a thread of its own. */
function rootOf(annotation: StoredAnnotation, byId: ReadonlyMap<string, StoredAnnotation>): StoredAnnotation {
  const path = new Set([annotation]);
  for (let at = annotation; ;) {
    const parent = byId.get(at.parent ?? '');
    if (!parent) return at;
    if (path.has(parent)) return annotation;
    path.add((at = parent));
  }
}

/** Some writers link the caret and the strike-out of a replacement without calling them a group. */
function isOtherHalf(root: StoredAnnotation, other: StoredAnnotation): boolean {
  return other.parent === root.id && [root.type, other.type].sort().join() === 'Caret,StrikeOut';
}

function inOrderOfTime(annotations: readonly StoredAnnotation[]): readonly StoredAnnotation[] {
  if (annotations.some(({ date }) => !date)) return annotations;
  return annotations.toSorted((a, b) => Date.parse(a.date!) - Date.parse(b.date!));
}
