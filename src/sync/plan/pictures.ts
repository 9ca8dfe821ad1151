// A replaced picture changes only the path, so the caption, the label and the size stay the author's.
import { leafAt, lineAt, type Projection } from '../../document/projection.js';
import type { PlacedEdit } from '../place/place-edit.js';
import type { SplicePlan } from './operation.js';
import type { TypingContext } from './typed.js';

/** True if the edit is planned, or if the manuscript has that very picture there. */
export function planPicture(
  today: Projection,
  placed: PlacedEdit,
  context: TypingContext,
  plan: SplicePlan,
): boolean {
  const at = placed.ranges[0]?.start ?? -1;
  const line = lineAt(today, at);
  const image = line && leafAt(line, at)?.[0].inline;
  const content = placed.edit.typed[0]?.content;
  const path = content && context.picture(content);
  if (!line || image?.kind !== 'image' || !image.targetRange || !path) return false;
  const text = /[\s()]/.test(path) ? encodeURI(path).replace(/[()]/g, escape) : path;
  if (path !== image.target)
    plan.changes.push({ ...image.targetRange, text, file: line.file, edits: [placed] });
  return true;
}
