// The one walk over a story (the body, a note, a comment, a text box). Reading and editing both build on it.
//
// Elements such as `w:tc`, `w:ins` and `w:hyperlink` change the scope in which their children are visited.
// Fields and bookmarks are state instead, since one may begin and end in different paragraphs.
import { fieldAround, OpenFields } from './fields.js';
import type { Marker, Tracked } from './model.js';
import { merged, REVISION_SIDES, revisionOf, trackedBy } from './tracking.js';
import { child, type XmlElement } from './xml.js';

export interface Scope extends Tracked {
  /** What holds the paragraph, outermost first: tables, rows, cells and content controls. */
  readonly place: readonly XmlElement[];
  readonly inParagraph: boolean;
  /** What holds the run inside its paragraph, outermost first. */
  readonly wrappers: readonly XmlElement[];
  readonly run: XmlElement | undefined;
}

/** The elements, besides paragraphs and runs, that are known to hold content. */
export const HOLDERS = new Set([
  ...['w:tbl', 'w:tr', 'w:tc', 'w:sdt', 'w:sdtContent', 'w:customXml'],
  ...['w:hyperlink', 'w:fldSimple', 'w:smartTag', 'w:dir', 'w:bdo'],
  ...Object.keys(REVISION_SIDES),
]);

const STORY: Scope = { place: [], inParagraph: false, wrappers: [], run: undefined };
const OTHER_PROPERTIES = new Set(['w:tblPrEx', 'w:tblGrid', 'w:fldData']);
/** These say in their properties whether they are inserted or deleted. */
const TRACKED_IN = new Map(['w:r', 'w:tr', 'w:tc'].map((name) => [name, `${name}Pr`]));

export abstract class StoryWalk {
  protected readonly fields = new OpenFields((marker) => this.mark(marker));
  readonly #bookmarks = new Map<string | undefined, string>();

  /** Called for each child that is no property. It goes deeper by calling `enter`. */
  protected abstract visit(node: XmlElement, scope: Scope): void;

  /** The start of a field or bookmark comes before its element is visited, and the end after. */
  protected abstract mark(marker: Marker): void;

  protected enter(holder: XmlElement, outer: Scope): void {
    const field = fieldAround(holder, outer);
    if (field) this.fields.begin(field);
    this.walk(holder, scopeInside(holder, outer));
    if (field) this.fields.end();
  }

  protected walk(parent: XmlElement, scope = STORY): void {
    for (const node of parent.children) {
      if (typeof node === 'string' || isProperty(node)) continue;
      const { name, attributes } = node;
      if (name === 'w:bookmarkStart') {
        this.#bookmarks.set(attributes['w:id'], attributes['w:name'] ?? '');
        this.mark({ kind: 'bookmark-start', name: attributes['w:name'] ?? '' });
      } else if (scope.run) this.fields.read(node, scope);
      this.visit(node, scope);
      if (name === 'w:bookmarkEnd')
        this.mark({ kind: 'bookmark-end', name: this.#bookmarks.get(attributes['w:id']) ?? '' });
      else if (name === 'w:fldChar' && attributes['w:fldCharType'] === 'end') this.fields.end();
    }
  }
}

export function isProperty({ name }: XmlElement): boolean {
  return name.endsWith('Pr') ? name.startsWith('w:') && name !== 'w:sectPr' : OTHER_PROPERTIES.has(name);
}

/** The revisions that cover what an element holds. */
export function trackedInside(holder: XmlElement, outer: Tracked): Tracked {
  const side = REVISION_SIDES[holder.name];
  if (side) return merged({ [side]: revisionOf(holder) }, outer);
  const properties = child(holder, TRACKED_IN.get(holder.name) ?? '');
  return properties ? merged(trackedBy(properties), outer) : outer;
}

function scopeInside(holder: XmlElement, outer: Scope): Scope {
  const { inserted, deleted } = trackedInside(holder, outer);
  let { place, inParagraph, wrappers, run } = outer;
  if (holder.name === 'w:r') run = holder;
  else if (holder.name === 'w:p') inParagraph = true;
  else if (inParagraph) wrappers = [...wrappers, holder];
  else place = [...place, holder];
  return { inserted, deleted, place, inParagraph, wrappers, run };
}
