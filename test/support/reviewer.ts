// Edits a Word file as a reviewer in Word does. A place is visible text with the target in « »: "sampled «100» plots".
import { DocxPackage } from '../../src/docx/package.js';
import {
  child,
  childElements,
  descendants,
  element,
  NAMESPACES,
  parseXml,
  textOf,
  type XmlElement,
} from '../../src/docx/xml.js';

const DATE = '2026-03-02T09:30:00Z';
const MARKS: Record<string, string> = {
  'w:footnoteReference': '†',
  'w:drawing': '▣',
  'w:br': '↵',
  'w:tab': '\t',
};
const FOLDED: Record<string, string> = { '\u00a0': ' ', '‘': "'", '’': "'", '“': '"', '”': '"' };

/** One character of the document, or the mark that ends a paragraph. */
export interface Cell {
  text: string;
  /** Absent for a paragraph's mark. */
  run?: XmlElement;
  parent: XmlElement;
  paragraph: XmlElement;
  row?: XmlElement;
  /** Shared by the characters of one citation or reference. */
  atom?: string;
}

export type Place = string | [start: number, end: number];

export class Reviewer {
  #id = 9000;
  #cells: Cell[] | undefined;
  readonly #parents = new Map<XmlElement, XmlElement>();
  readonly #comments: { author: string; text: string; parent?: number; done: boolean; id: number }[] = [];

  private constructor(
    readonly docx: DocxPackage,
    readonly stories: XmlElement[],
    public author: string,
  ) {}

  static async open(bytes: Uint8Array, author = 'Reviewer 2') {
    const docx = await DocxPackage.load(bytes, 'sent.docx');
    const stories = [];
    for (const name of ['word/document.xml', 'word/footnotes.xml']) {
      const root = await docx.xml(name);
      if (!root) continue;
      docx.setXml(name, root);
      explode(root);
      stories.push(root);
    }
    return new Reviewer(docx, stories, author);
  }

  /** What shows with all changes accepted. */
  get cells(): Cell[] {
    if (this.#cells) return this.#cells;
    const cells: Cell[] = [];
    let atom: { name: string; id: string } | undefined;
    const visit = (parent: XmlElement, paragraph?: XmlElement, row?: XmlElement) => {
      for (const node of childElements(parent)) {
        this.#parents.set(node, parent);
        const { name, attributes } = node;
        if (name === 'w:bookmarkStart' && attributes['w:name'].startsWith('_rev_'))
          atom ??= { name: attributes['w:name'], id: attributes['w:id'] };
        else if (name === 'w:bookmarkEnd' && attributes['w:id'] === atom?.id) atom = undefined;
        else if (name === 'w:r' || name === 'm:oMath' || name === 'm:oMathPara') {
          const last = childElements(node).at(-1);
          const text =
            name !== 'w:r' ? '∑' : last?.name === 'w:t' ? textOf(last) : (MARKS[last?.name ?? ''] ?? '');
          if (text)
            cells.push({
              text: FOLDED[text] ?? text,
              run: node,
              parent,
              paragraph: paragraph!,
              row,
              atom: atom?.name,
            });
        } else if (name !== 'w:del' && !attributes['w:type']) {
          visit(node, name === 'w:p' ? node : paragraph, name === 'w:tr' ? node : row);
          if (name === 'w:p') cells.push({ text: '¶', parent: node, paragraph: node, row });
        }
      }
    };
    for (const story of this.stories) visit(story);
    return (this.#cells = cells);
  }

  find(place: Place, nth = 0): [number, number] {
    if (typeof place !== 'string') return place;
    const [before, target, after] = place.split(/[«»]/).map((part) => [...part]);
    const whole = [...before, ...target, ...after];
    const hits = this.cells.flatMap((_, at) =>
      whole.every((text, n) => this.cells[at + n]?.text === text) ? at : [],
    );
    if (hits[nth] === undefined) throw new Error(`The document does not say ${place}`);
    return [hits[nth] + before.length, hits[nth] + before.length + target.length];
  }

  /** Replaces the target. A `¶` in it is deleted too, and one in `typed` is a press of Enter. */
  edit(
    place: Place,
    typed = '',
    { tracked = true, nth = 0, properties = undefined as string | undefined } = {},
  ) {
    const [start, end] = this.find(place, nth);
    const { cells } = this;
    const gone = cells.slice(start, end);
    const like = [gone[0], cells[start - 1], cells[start]].find(
      (cell) =>
        cell?.run?.name === 'w:r' &&
        child(cell.run, 'w:t') &&
        !cell.atom &&
        cell.paragraph === cells[start].paragraph,
    );
    const look =
      properties === undefined ? child(like?.run, 'w:rPr') : parseXml(`<w:rPr>${properties}</w:rPr>`);
    let spot = this.#spot(gone.length > 0 ? end : start);
    for (const text of typed) {
      if (text === '¶') spot = this.#enter(spot, tracked);
      else {
        const run = element('w:r', {}, [
          ...(look ? [structuredClone(look)] : []),
          element('w:t', { 'xml:space': 'preserve' }, [text]),
        ]);
        spot.parent.children.splice(spot.index++, 0, tracked ? this.#mark('w:ins', [run]) : run);
      }
    }
    this.#refresh();
    for (const cell of gone.toReversed()) this.#remove(cell, tracked);
    return this.#changed();
  }

  /** Puts XML of a run or an equation at the place. */
  insert(place: Place, xml: string, tracked = true) {
    const spot = this.#spot(this.find(place)[1]);
    const nodes = childElements(parseXml(`<x>${xml}</x>`));
    spot.parent.children.splice(spot.index, 0, ...(tracked ? [this.#mark('w:ins', nodes)] : nodes));
    return this.#changed();
  }

  /** Puts XML of whole paragraphs or tables after the paragraph of the place. */
  insertBlocks(place: Place, xml: string) {
    const { paragraph } = this.cells[this.find(place)[0]];
    const { children } = this.#parents.get(paragraph)!;
    children.splice(children.indexOf(paragraph) + 1, 0, ...childElements(parseXml(`<x>${xml}</x>`)));
    return this.#changed();
  }

  addFootnote(place: Place, text: string, tracked = true) {
    const id = String(++this.#id);
    this.stories[1].children.push(
      parseXml(`<w:footnote w:id="${id}"><w:p><w:r><w:t>${text}</w:t></w:r></w:p></w:footnote>`),
    );
    return this.insert(place, `<w:r><w:footnoteReference w:id="${id}"/></w:r>`, tracked);
  }

  /** Sets a property such as `<w:b/>` or `<w:b w:val="0"/>` on the target. */
  format(place: Place, property: string, tracked = true) {
    const added = parseXml(property);
    for (const { run } of this.cells.slice(...this.find(place))) {
      if (run?.name !== 'w:r') continue;
      const properties = this.#first(run, 'w:rPr');
      const before =
        tracked && !child(properties, 'w:rPrChange')
          ? [this.#mark('w:rPrChange', [structuredClone(properties)])]
          : [];
      properties.children = [
        added,
        ...childElements(properties).filter(({ name }) => name !== added.name),
        ...before,
      ];
    }
    return this;
  }

  /** Gives the paragraph of the place a style, such as `Heading2`, and perhaps other properties. */
  restyle(place: Place, style: string, { tracked = true, properties = '' } = {}) {
    const own = this.#first(this.cells[this.find(place)[0]].paragraph, 'w:pPr');
    const before = childElements(own).filter(({ name }) => name !== 'w:rPr');
    own.children = [
      ...parseXml(`<x><w:pStyle w:val="${style}"/>${properties}</x>`).children,
      ...childElements(own, 'w:rPr'),
      ...(tracked ? [this.#mark('w:pPrChange', [element('w:pPr', {}, before)])] : []),
    ];
    return this;
  }

  deleteRow(place: Place, tracked = true) {
    const row = this.cells[this.find(place)[0]].row!;
    if (!tracked) {
      const table = this.#parents.get(row)!;
      table.children = table.children.filter((node) => node !== row);
      return this.#changed();
    }
    this.#first(row, 'w:trPr').children.push(this.#mark('w:del'));
    for (const cell of this.cells.filter((own) => own.row === row)) this.#remove(cell, true);
    return this.#changed();
  }

  addRow(place: Place, texts: string[], tracked = true) {
    const above = this.cells[this.find(place)[0]].row!;
    const run = (text: string) => element('w:r', {}, [element('w:t', {}, [text])]);
    const cells = texts.map((text) =>
      element('w:tc', {}, [element('w:p', {}, [tracked ? this.#mark('w:ins', [run(text)]) : run(text)])]),
    );
    const { children } = this.#parents.get(above)!;
    children.splice(
      children.indexOf(above) + 1,
      0,
      element('w:tr', {}, [element('w:trPr', {}, tracked ? [this.#mark('w:ins')] : []), ...cells]),
    );
    return this.#changed();
  }

  comment(
    place: Place,
    text: string,
    { replies = [] as [author: string, text: string][], done = false, nth = 0 } = {},
  ) {
    const [start, end] = this.find(place, nth);
    const root = this.#id + 1;
    for (const [author, words] of [[this.author, text], ...replies]) {
      const id = ++this.#id;
      this.#comments.push({ id, author, text: words, parent: id === root ? undefined : root, done });
      const attributes = { 'w:id': String(id) };
      const last = this.#spot(end);
      last.parent.children.splice(
        last.index,
        0,
        element('w:commentRangeEnd', attributes),
        element('w:r', {}, [element('w:commentReference', attributes)]),
      );
      const first =
        start < end && this.cells[start].run ? this.#beside(this.cells[start], 0) : this.#spot(start);
      first.parent.children.splice(first.index, 0, element('w:commentRangeStart', attributes));
    }
    return this;
  }

  /** Answers, or resolves, a comment that the file already has. */
  async answer(
    text: string,
    { reply = undefined as string | undefined, done = undefined as boolean | undefined },
  ) {
    const comment = childElements(await this.docx.xml('word/comments.xml')).find((own) =>
      textOf(own).includes(text),
    )!;
    const paraId = descendants(comment, 'w:p').at(-1)!.attributes['w14:paraId'];
    const extended = (await this.docx.xml('word/commentsExtended.xml'))!;
    this.docx.setXml('word/commentsExtended.xml', extended);
    if (done !== undefined)
      childElements(extended).find((own) => own.attributes['w15:paraId'] === paraId)!.attributes['w15:done'] =
        String(Number(done));
    if (reply !== undefined)
      this.#comments.push({
        id: ++this.#id,
        author: this.author,
        text: reply,
        parent: parseInt(paraId, 16) - 0x10000000,
        done: false,
      });
    return this;
  }

  async save() {
    if (this.#comments.length === 0) return this.docx.save();
    const paraId = (id: number) => (0x10000000 + id).toString(16).toUpperCase().padStart(8, '0');
    const comments = await this.#part('comments', 'w:comments', 'comments');
    const extended = await this.#part(
      'commentsExtended',
      'w15:commentsEx',
      'http://schemas.microsoft.com/office/2011/relationships/commentsExtended',
    );
    for (const { id, author, text, parent, done } of this.#comments.splice(0)) {
      const lines = text
        .split('\n')
        .map((line) =>
          element('w:p', {}, [element('w:r', {}, [element('w:t', { 'xml:space': 'preserve' }, [line])])]),
        );
      lines.at(-1)!.attributes['w14:paraId'] = paraId(id);
      comments.children.push(
        element('w:comment', { 'w:id': String(id), 'w:author': author, 'w:date': DATE }, lines),
      );
      const link: Record<string, string> = parent === undefined ? {} : { 'w15:paraIdParent': paraId(parent) };
      extended.children.push(
        element('w15:commentEx', { 'w15:paraId': paraId(id), ...link, 'w15:done': String(Number(done)) }),
      );
    }
    return this.docx.save();
  }

  async #part(kind: string, rootName: string, relation: string) {
    const name = `word/${kind}.xml`;
    if (!(await this.docx.related('word/document.xml', kind)))
      await this.docx.relate('word/document.xml', relation, name);
    await this.docx.setContentType(
      name,
      `application/vnd.openxmlformats-officedocument.wordprocessingml.${kind}+xml`,
    );
    const root = (await this.docx.xml(name)) ?? element(rootName);
    for (const prefix of ['w', 'w14', 'w15'] as const)
      root.attributes[`xmlns:${prefix}`] = NAMESPACES[prefix];
    this.docx.setXml(name, root);
    return root;
  }

  #changed() {
    this.#cells = undefined;
    return this;
  }

  #refresh() {
    return this.#changed().cells;
  }

  #mark(name: string, children: XmlElement[] = []) {
    return element(name, { 'w:id': String(++this.#id), 'w:author': this.author, 'w:date': DATE }, children);
  }

  #first(parent: XmlElement, name: string) {
    if (!child(parent, name)) parent.children.unshift(element(name));
    return child(parent, name)!;
  }

  /** Before (0) or after (1) a character, outside the revision that holds it. */
  #beside({ run }: Cell, side: 0 | 1) {
    const node = this.#parents.get(run!)!.name === 'w:ins' ? this.#parents.get(run!)! : run!;
    const parent = this.#parents.get(node)!;
    return { parent, index: parent.children.indexOf(node) + side };
  }

  /** Where the caret stands before a cell. After a citation or a link it is outside them. */
  #spot(at: number) {
    const [before, after] = [this.cells[at - 1], this.cells[at]];
    const { paragraph } = after;
    if (!before?.run) return { parent: paragraph, index: child(paragraph, 'w:pPr') ? 1 : 0 };
    const leaves =
      (before.atom && before.atom !== after.atom) ||
      (before.parent.name === 'w:hyperlink' && before.parent !== after.parent);
    if (!leaves) return this.#beside(before, 1);
    if (!after.run) return { parent: paragraph, index: paragraph.children.length };
    let top = after.run;
    while (this.#parents.get(top) !== paragraph) top = this.#parents.get(top)!;
    const opening = paragraph.children.findIndex(
      (node) => typeof node !== 'string' && after.atom && node.attributes['w:name'] === after.atom,
    );
    return { parent: paragraph, index: opening >= 0 ? opening : paragraph.children.indexOf(top) };
  }

  /** The first half gets a new mark, and the second keeps the old one. */
  #enter(spot: { parent: XmlElement; index: number }, tracked: boolean) {
    let { parent: paragraph, index } = spot;
    if (paragraph.name !== 'w:p') {
      const link = paragraph;
      paragraph = this.#parents.get(link)!;
      const rest = element(link.name, link.attributes, link.children.splice(index));
      paragraph.children.splice((index = paragraph.children.indexOf(link) + 1), 0, rest);
    }
    const properties = this.#first(paragraph, 'w:pPr');
    const first = element('w:p', {}, [
      structuredClone(properties),
      ...paragraph.children.splice(1, Math.max(0, index - 1)),
    ]);
    child(first, 'w:pPr')!.children = childElements(child(first, 'w:pPr')).filter(
      ({ name }) => name !== 'w:rPr',
    );
    if (tracked) child(first, 'w:pPr')!.children.push(element('w:rPr', {}, [this.#mark('w:ins')]));
    const { children } = this.#parents.get(paragraph)!;
    children.splice(children.indexOf(paragraph), 0, first);
    return { parent: paragraph, index: 1 };
  }

  #remove({ run, paragraph }: Cell, tracked: boolean) {
    if (run) {
      const { children } = this.#parents.get(run)!;
      for (const text of tracked ? childElements(run, 'w:t') : []) text.name = 'w:delText';
      children.splice(children.indexOf(run), 1, ...(tracked ? [this.#mark('w:del', [run])] : []));
    } else if (tracked) {
      const properties = this.#first(paragraph, 'w:pPr');
      if (!child(properties, 'w:rPr')) properties.children.push(element('w:rPr'));
      child(properties, 'w:rPr')!.children.push(this.#mark('w:del'));
    } else {
      const { children } = this.#parents.get(paragraph)!;
      const next = childElements(this.#parents.get(paragraph)).find(
        (node, n, all) => all[n - 1] === paragraph && node.name === 'w:p',
      );
      if (!next) return;
      const moved = childElements(paragraph).filter(({ name }) => name !== 'w:pPr');
      next.children.splice(child(next, 'w:pPr') ? 1 : 0, 0, ...moved);
      for (const node of moved) this.#parents.set(node, next);
      children.splice(children.indexOf(paragraph), 1);
    }
  }
}

/** Gives every character a run of its own. Word splits runs anywhere, so a reader must cope. */
function explode(parent: XmlElement) {
  parent.children = childElements(parent).flatMap((node) => {
    if (node.name !== 'w:r') {
      if (node.name.startsWith('w:')) explode(node);
      return [node];
    }
    const properties = childElements(node, 'w:rPr');
    return childElements(node)
      .filter(({ name }) => name !== 'w:rPr')
      .flatMap((part) =>
        part.name === 'w:t'
          ? [...textOf(part)].map((text) => element('w:t', { 'xml:space': 'preserve' }, [text]))
          : [part],
      )
      .map((part) => element('w:r', {}, [...structuredClone(properties), part]));
  });
}
