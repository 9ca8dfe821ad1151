// Reads one story into blocks of items.
//
//   <w:ins w:author="Ana"><w:r><w:t>new</w:t></w:r></w:ins>   →   { kind: 'text', text: 'new', inserted: { author: 'Ana' } }
import { drawnContent } from './drawn-fields.js';
import { hyperlinkOf } from './fields.js';
import { isContent } from './model.js';
import type { Field, Item, Marker, Paragraph, Revision, WordBlock, WordCell, WordRow } from './model.js';
import { takeOwnMarks } from './note-marks.js';
import { readRunContent, type Resources } from './run-content.js';
import type { Styles } from './styles.js';
import { merged, revisionOf, trackedBy } from './tracking.js';
import { HOLDERS, StoryWalk, trackedInside, type Scope } from './walk.js';
import { child, descendants, isOn, valueOf, type XmlElement } from './xml.js';

export interface StoryContext extends Resources {
  readonly styles: Styles;
  /** Collects the names of elements that hold text which we do not understand. */
  readonly unknown: Set<string>;
}

const COMMENT_MARKERS = new Map<string, Extract<Marker, { id: string }>['kind']>([
  ['w:commentRangeStart', 'comment-start'],
  ['w:commentRangeEnd', 'comment-end'],
  ['w:commentReference', 'comment-reference'],
]);
/** Word allows no wider table. */
const MAX_COLUMNS = 63;

export function readStory(story: XmlElement, context: StoryContext): WordBlock[] {
  return new StoryReader(context).read(story);
}

class StoryReader extends StoryWalk {
  #blocks: WordBlock[] = [];
  #rows: WordRow[] = [];
  #cells: WordCell[] = [];
  /** Those of the open paragraph. Between paragraphs, they wait for the next one. */
  #items: Item[] = [];
  /** Set between paragraphs, to the one before. */
  #closed: Paragraph | undefined;
  /** The `w:pPr` of the latest paragraph. */
  #properties: XmlElement | undefined;

  /** The run that was visited last, or the element where there is none. */
  #run: XmlElement | undefined;

  readonly #readBox = (box: XmlElement): WordBlock[] => readStory(box, this.context);

  constructor(readonly context: StoryContext) {
    super();
  }

  read(story: XmlElement): WordBlock[] {
    this.walk(story);
    this.#closed?.items.push(...this.#items);
    return this.#blocks;
  }

  /** An end that stands between paragraphs joins the one before, unless a start waits there too. */
  protected mark(marker: Marker): void {
    if (marker.kind === 'field-end') this.#draw(marker.field);
    const closed = this.#items.length === 0 && marker.kind.endsWith('-end') ? this.#closed : undefined;
    (closed?.items ?? this.#items).push(marker);
  }

  protected visit(node: XmlElement, scope: Scope): void {
    if (node.name.startsWith('w:comment')) return this.#markComment(node);
    this.#run = scope.run ?? node;
    if (scope.run) return this.#content(node, scope.run, scope);
    switch (node.name) {
      case 'w:r':
        return this.enter(node, scope);
      case 'w:p':
        return scope.inParagraph ? this.enter(node, scope) : this.#paragraph(node, scope);
      case 'w:tbl':
        return this.#table(node, scope);
      case 'w:tr':
        return this.#row(node, scope);
      case 'w:tc':
        return this.#cell(node, scope);
      case 'm:oMathPara':
      case 'm:oMath':
        return this.#math(node, scope);
      case 'mc:AlternateContent': {
        const chosen = child(node, 'mc:Choice') ?? child(node, 'mc:Fallback');
        return chosen && this.walk(chosen, scope);
      }
      default:
        if (!HOLDERS.has(node.name) && descendants(node, 'w:t').length > 0)
          this.context.unknown.add(node.name);
        this.enter(node, scope);
    }
  }

  #table(element: XmlElement, scope: Scope): void {
    const [outer, rows]: [WordRow[], WordRow[]] = [this.#rows, []];
    this.#blocks.push({ kind: 'table', element, rows });
    this.#rows = rows;
    this.enter(element, scope);
    this.#rows = outer;
  }

  #row(element: XmlElement, scope: Scope): void {
    const [outer, cells]: [WordCell[], WordCell[]] = [this.#cells, []];
    const { inserted, deleted } = trackedInside(element, scope);
    const repeats = child(element, 'w:trPr', 'w:tblHeader');
    const header = repeats !== undefined && isOn(repeats.attributes['w:val']);
    const firstColumn = columnCount(valueOf(element, 'w:trPr', 'w:gridBefore'));
    this.#rows.push({ element, inserted, deleted, firstColumn, header, cells });
    this.#cells = cells;
    this.enter(element, scope);
    this.#cells = outer;
  }

  #cell(element: XmlElement, scope: Scope): void {
    const [outer, blocks]: [WordBlock[], WordBlock[]] = [this.#blocks, []];
    const { inserted, deleted } = trackedInside(element, scope);
    const columnSpan = columnCount(valueOf(element, 'w:tcPr', 'w:gridSpan')) || 1;
    this.#cells.push({ element, inserted, deleted, blocks, columnSpan });
    this.#blocks = blocks;
    this.enter(element, scope);
    this.#blocks = outer;
  }

  #paragraph(element: XmlElement, scope: Scope): void {
    const properties = child(element, 'w:pPr');
    const paragraph: Paragraph = {
      kind: 'paragraph',
      element,
      ...this.context.styles.ofParagraph(properties),
      ...merged(trackedBy(child(properties, 'w:rPr')), scope),
      hidden: this.context.styles.isHidden(child(properties, 'w:rPr'), properties),
      items: this.#items,
    };
    this.#blocks.push(paragraph);
    [this.#properties, this.#closed] = [properties, undefined];
    this.enter(element, scope);
    takeOwnMarks(paragraph.items);
    [this.#items, this.#closed] = [[], paragraph];
  }

  /** An equation counts as inserted or deleted when all of its runs are. */
  #math(element: XmlElement, scope: Scope): void {
    const display = element.name === 'm:oMathPara';
    const anchors = descendants(element).filter(({ name }) => name.startsWith('w:comment'));
    for (const node of anchors) if (node.name.endsWith('Start')) this.#markComment(node);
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
      this.#items.push({ kind: 'math', display, ...tracked, style: 0, fields: this.fields.showing, run });
    }
    for (const node of anchors) if (!node.name.endsWith('Start')) this.#markComment(node);
  }

  #content(node: XmlElement, run: XmlElement, { inserted, deleted, wrappers }: Scope): void {
    if (this.fields.inCode) return;
    const { styles } = this.context;
    const properties = child(run, 'w:rPr');
    const change = child(properties, 'w:rPrChange');
    const revision = revisionOf(change);
    const styleChange = revision && { revision, before: styles.ofRun(child(change, 'w:rPr')) };
    const [style, fields] = [styles.ofRun(properties), this.fields.showing];
    const hidden = styles.isHidden(properties, this.#properties);
    const link = this.#linkOf(wrappers) || fields.map(hyperlinkOf).findLast(Boolean);
    for (const content of readRunContent(
      node,
      styles.fontOf(properties, this.#properties),
      this.context,
      this.#readBox,
    )) {
      // Spreading both halves into a new object is many times slower, and this runs for every run.
      this.#items.push(
        Object.assign(content, { inserted, deleted, style, styleChange, hidden, link, fields, run }),
      );
    }
  }

  /** Adds what Word shows for a field that stores no result. */
  #draw(field: Field): void {
    const last = this.#items.findLast((item) => isContent(item) || item.kind === 'field-start');
    const isEmpty = last?.kind === 'field-start' && last.field === field && !this.fields.inCode;
    const drawn = isEmpty ? drawnContent(field) : undefined;
    if (!drawn || !this.#run) return;
    const [{ styles }, properties] = [this.context, child(this.#run, 'w:rPr')];
    const { inserted, deleted } = field;
    const look = { style: styles.ofRun(properties), hidden: styles.isHidden(properties, this.#properties) };
    const fields = [...this.fields.showing, field];
    this.#items.push({ ...drawn.content, ...look, inserted, deleted, fields, run: drawn.run ?? this.#run });
  }

  #linkOf(wrappers: readonly XmlElement[]): string | undefined {
    const attributes = wrappers.findLast(({ name }) => name === 'w:hyperlink')?.attributes;
    const anchor = attributes?.['w:anchor'] ? `#${attributes['w:anchor']}` : '';
    return attributes && (this.context.relationships.get(attributes['r:id'] ?? '')?.target ?? '') + anchor;
  }

  #markComment({ name, attributes }: XmlElement): void {
    const kind = COMMENT_MARKERS.get(name);
    if (kind) this.mark({ kind, id: attributes['w:id'] ?? '' });
  }
}

function columnCount(written: string | undefined): number {
  return Math.min(Math.max(Math.trunc(Number(written)) || 0, 0), MAX_COLUMNS);
}
