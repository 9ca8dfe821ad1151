// Who inserted or deleted something, as Word's revision elements say it.
import type { Revision, Tracked } from './model.js';
import { child, type XmlElement } from './xml.js';

/** Line ends, and the characters that we reserve for our own signs. */
const NOT_IN_A_NAME = /[\s\p{Cc}\p{Noncharacter_Code_Point}]+/gu;

/** The elements that wrap tracked content. A move is a deletion and an insertion. */
export const REVISION_SIDES: Readonly<Record<string, keyof Tracked>> = {
  'w:ins': 'inserted',
  'w:moveTo': 'inserted',
  'w:del': 'deleted',
  'w:moveFrom': 'deleted',
};

export function isRevisionWrapper({ name }: XmlElement): boolean {
  return Object.hasOwn(REVISION_SIDES, name);
}

/** Of a revision or a comment. */
export function authorOf({ attributes }: XmlElement): string {
  return attributes['w:author']?.replace(NOT_IN_A_NAME, ' ').trim() || 'Unknown';
}

export function revisionOf(mark: XmlElement | undefined): Revision | undefined {
  return (
    mark && { author: authorOf(mark), date: mark.attributes['w16du:dateUtc'] ?? mark.attributes['w:date'] }
  );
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
