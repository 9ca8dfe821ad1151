// Who inserted or deleted something, as Word's revision elements say it.
import type { Revision, Tracked } from './model.js';
import { child, type XmlElement } from './xml.js';

/** Line ends, and the characters that we reserve for our own signs. */
const NOT_IN_A_NAME = /[\s\p{Cc}\p{Noncharacter_Code_Point}]+/gu;

export function revisionOf(mark: XmlElement | undefined): Revision | undefined {
  if (!mark) return undefined;
  const { attributes } = mark;
  const date = attributes['w16du:dateUtc'] ?? attributes['w:date'];
  return {
    author: attributes['w:author']?.replace(NOT_IN_A_NAME, ' ').trim() || 'Unknown',
    date,
  };
}

export function trackedBy(properties: XmlElement | undefined): Tracked {
  return {
    inserted: revisionOf(
      child(properties, 'w:ins') ?? child(properties, 'w:moveTo') ?? child(properties, 'w:cellIns'),
    ),
    deleted: revisionOf(
      child(properties, 'w:del') ?? child(properties, 'w:moveFrom') ?? child(properties, 'w:cellDel'),
    ),
  };
}

/** What is not tracked itself takes the revisions of what holds it. */
export function merged(own: Tracked, outer: Tracked): Tracked {
  return { inserted: own.inserted ?? outer.inserted, deleted: own.deleted ?? outer.deleted };
}

export function withRevision<T extends Tracked>(scope: T, wrapper: XmlElement): T {
  const side = wrapper.name === 'w:ins' || wrapper.name === 'w:moveTo' ? 'inserted' : 'deleted';
  return { ...scope, [side]: revisionOf(wrapper) };
}
