// Reads one story (the body, a note, a comment, a text box) into blocks of items.
//
//   <w:ins w:author="Ana"><w:r><w:t>new</w:t></w:r></w:ins>   →   { kind: 'text', text: 'new', inserted: { author: 'Ana' } }
//
// Wrappers such as `w:ins` and `w:hyperlink` only change the scope in which their children are read.
// Fields are state, since their begin and end may lie in different paragraphs.
import { controlField, hyperlinkOf, OpenFields } from './fields.js';
import type { Item, Marker, Paragraph, Revision, Tracked, WordBlock, WordCell, WordRow } from './model.js';
import { readRunContent, type Resources } from './run-content.js';
import type { Styles } from './styles.js';
import { isRevisionWrapper, merged, revisionOf, trackedBy, withRevision } from './tracking.js';
import { child, childElements, descendants, isElement, isOn, valueOf, type XmlElement } from './xml.js';

export interface StoryContext extends Resources {
  readonly styles: Styles;
  /** Collects the names of elements that hold text which we do not understand. */
  readonly unknown: Set<string>;
}

interface Scope extends Tracked {
  readonly link?: string;
  readonly out: Item[];
}

const TRANSPARENT = new Set(['w:sdtContent', 'w:smartTag', 'w:customXml', 'w:dir', 'w:bdo']);
const IGNORED = new Set([
  'w:pPr',
  'w:rPr',
  'w:sectPr',
  'w:tblPr',
  'w:tblPrEx',
  'w:tblGrid',
  'w:trPr',
  'w:tcPr',
  'w:sdtPr',
  'w:sdtEndPr',
  'w:fldData',
]);
const COMMENT_MARKERS = {
  'w:commentRangeStart': 'comment-start',
  'w:commentRangeEnd': 'comment-end',
  'w:commentReference': 'comment-reference',
} as const;
/** Word allows no wider table. */
const MAX_COLUMNS = 63;

export class StoryReader {
  readonly #fields = new OpenFields();
  readonly #bookmarks = new Map<string, string>();
  /** Starts met between paragraphs wait for the next one; ends join the one before. */
  #waiting: Item[] = [];
  #last: Paragraph | undefined;

  readonly #readBox = (box: XmlElement): WordBlock[] => new StoryReader(this.context).read(box);

  constructor(readonly context: StoryContext) {}

  read(story: XmlElement | undefined): WordBlock[] {
    const blocks = this.#blocks(story, {});
    this.#last?.items.push(...this.#waiting.splice(0));
    return blocks;
  }

  #blocks(parent: XmlElement | undefined, tracked: Tracked): WordBlock[] {
    const blocks: WordBlock[] = [];
    this.#each(parent, tracked, ['w:p', 'w:tbl'], (element, scope) => {
      if (element.name === 'w:p') return void blocks.push(this.#paragraph(element, scope));
      const rows: WordRow[] = [];
      this.#each(element, scope, ['w:tr'], (row, inner) => rows.push(this.#row(row, inner)));
      blocks.push({ kind: 'table', element, rows });
    });
    return blocks;
  }

  /** Visits the wanted children through any wrappers, and reads the markers that stand between them. */
  #each(
    parent: XmlElement | undefined,
    tracked: Tracked,
    wanted: string[],
    visit: (element: XmlElement, tracked: Tracked) => void,
  ): void {
    for (const element of childElements(parent)) {
      if (wanted.includes(element.name)) visit(element, tracked);
      else if (element.name === 'w:sdt') {
        const field = controlField(element, tracked);
        if (field) this.#fields.begin(field, this.#waiting);
        this.#each(child(element, 'w:sdtContent'), tracked, wanted, visit);
        if (field) this.#fields.end(this.#last?.items ?? this.#waiting);
      } else if (TRANSPARENT.has(element.name)) {
        this.#each(element, tracked, wanted, visit);
      } else if (isRevisionWrapper(element)) {
        this.#each(element, withRevision(tracked, element), wanted, visit);
      } else {
        const ends = element.name.endsWith('End') && this.#waiting.length === 0;
        this.#inline(element, { ...tracked, out: (ends && this.#last?.items) || this.#waiting });
      }
    }
  }

  #row(element: XmlElement, outer: Tracked): WordRow {
    const properties = child(element, 'w:trPr');
    const tracked = merged(trackedBy(properties), outer);
    const cells: WordCell[] = [];
    this.#each(element, tracked, ['w:tc'], (cell, scope) => {
      const own = merged(trackedBy(child(cell, 'w:tcPr')), scope);
      const columnSpan = columnCount(valueOf(cell, 'w:tcPr', 'w:gridSpan')) || 1;
      cells.push({ element: cell, ...own, blocks: this.#blocks(cell, own), columnSpan });
    });
    const header = child(properties, 'w:tblHeader');
    const firstColumn = columnCount(valueOf(properties, 'w:gridBefore'));
    return {
      element,
      ...tracked,
      firstColumn,
      header: header !== undefined && isOn(header.attributes['w:val']),
      cells,
    };
  }

  #paragraph(element: XmlElement, outer: Tracked): Paragraph {
    const properties = child(element, 'w:pPr');
    const paragraph: Paragraph = {
      kind: 'paragraph',
      element,
      ...this.context.styles.ofParagraph(properties),
      ...merged(trackedBy(child(properties, 'w:rPr')), outer),
      items: this.#waiting,
    };
    [this.#waiting, this.#last] = [[], paragraph];
    this.#children(element, {
      inserted: outer.inserted,
      deleted: outer.deleted,
      link: undefined,
      out: paragraph.items,
    });
    return paragraph;
  }

  #children(parent: XmlElement | undefined, scope: Scope): void {
    for (const element of childElements(parent)) this.#inline(element, scope);
  }

  #inline(element: XmlElement, scope: Scope): void {
    const { name, attributes } = element;
    const id = attributes['w:id'] ?? '';
    switch (name) {
      case 'w:r':
        return this.#run(element, scope);
      case 'w:ins':
      case 'w:del':
      case 'w:moveTo':
      case 'w:moveFrom':
        return this.#children(element, withRevision(scope, element));
      case 'w:hyperlink': {
        const anchor = attributes['w:anchor'] ? `#${attributes['w:anchor']}` : '';
        const link = (this.context.relationships.get(attributes['r:id'] ?? '')?.target ?? '') + anchor;
        return this.#children(element, { ...scope, link: link || undefined });
      }
      case 'w:fldSimple':
      case 'w:sdt': {
        const { inserted, deleted } = scope;
        const field =
          name === 'w:sdt'
            ? controlField(element, scope)
            : { instruction: attributes['w:instr'] ?? '', inserted, deleted };
        if (field) this.#fields.begin(field, scope.out);
        this.#children(element, scope);
        return field && this.#fields.end(scope.out);
      }
      case 'm:oMathPara':
      case 'm:oMath':
        return this.#math(element, scope);
      case 'mc:AlternateContent':
        return this.#children(child(element, 'mc:Choice') ?? child(element, 'mc:Fallback'), scope);
      case 'w:commentRangeStart':
      case 'w:commentRangeEnd':
        return void scope.out.push(commentMarker(element));
      case 'w:bookmarkStart':
        this.#bookmarks.set(id, attributes['w:name'] ?? '');
        return void scope.out.push({ kind: 'bookmark-start', name: attributes['w:name'] ?? '' });
      case 'w:bookmarkEnd':
        return void scope.out.push({ kind: 'bookmark-end', name: this.#bookmarks.get(id) ?? '' });
      default:
        if (IGNORED.has(name)) return;
        if (!TRANSPARENT.has(name) && descendants(element, 'w:t').length > 0) this.context.unknown.add(name);
        this.#children(element, scope);
    }
  }

  /** An equation counts as inserted or deleted when all of its runs are. */
  #math(element: XmlElement, scope: Scope): void {
    const display = element.name === 'm:oMathPara';
    const inside = descendants(element);
    const comments = (...names: string[]): void => {
      for (const node of inside) if (names.includes(node.name)) scope.out.push(commentMarker(node));
    };
    comments('w:commentRangeStart');
    for (const run of display ? descendants(element, 'm:oMath') : [element]) {
      const whole = (name: string): Revision | undefined => {
        const marks = descendants(run, name);
        const covered = new Set(marks.flatMap((mark) => descendants(mark, 'm:t')));
        const texts = descendants(run, 'm:t');
        return texts.length > 0 && texts.every((text) => covered.has(text))
          ? revisionOf(marks[0])
          : undefined;
      };
      const tracked = merged({ inserted: whole('w:ins'), deleted: whole('w:del') }, scope);
      scope.out.push({ kind: 'math', display, ...tracked, style: 0, fields: this.#fields.showing, run });
    }
    comments('w:commentRangeEnd', 'w:commentReference');
  }

  #run(run: XmlElement, scope: Scope): void {
    const properties = child(run, 'w:rPr');
    const { inserted, deleted } = properties ? merged(trackedBy(properties), scope) : scope;
    for (const element of run.children) {
      if (!isElement(element) || element === properties) continue;
      if (element.name === 'w:fldChar') this.#fields.readSign(element, { inserted, deleted }, scope.out);
      else if (element.name === 'w:instrText' || element.name === 'w:delInstrText') {
        this.#fields.readCode(element, deleted !== undefined);
      } else if (element.name === 'w:commentReference') {
        scope.out.push(commentMarker(element));
      } else if (!this.#fields.inCode) {
        const { styles } = this.context;
        const change = child(properties, 'w:rPrChange');
        const styleChange = change && {
          revision: revisionOf(change)!,
          before: styles.ofRun(child(change, 'w:rPr')),
        };
        const [style, fields] = [styles.ofRun(properties), this.#fields.showing];
        const link = scope.link ?? fields.map(hyperlinkOf).findLast(Boolean);
        for (const content of readRunContent(element, properties, this.context, this.#readBox)) {
          // Spreading both halves into a new object is many times slower, and this runs for every run.
          scope.out.push(
            Object.assign(content, { inserted, deleted, style, styleChange, link, fields, run }),
          );
        }
      }
    }
  }
}

function commentMarker({ name, attributes }: XmlElement): Marker {
  return { kind: COMMENT_MARKERS[name as keyof typeof COMMENT_MARKERS], id: attributes['w:id'] ?? '' };
}

function columnCount(written: string | undefined): number {
  return Math.min(Math.max(Math.trunc(Number(written)) || 0, 0), MAX_COLUMNS);
}
