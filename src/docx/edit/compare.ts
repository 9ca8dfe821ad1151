// A redline: the new document, with what parts it from the old one as tracked changes.
// Accepting all gives the new text and rejecting all the old.
import { cached } from '../../base/lists.js';
import type { DocxPackage } from '../package.js';
import { child, valueOf, type XmlElement } from '../xml.js';
import {
  commonPrefix,
  cutAt,
  tablePath,
  wrappersBetween,
  type Segment,
  type RevisionSide,
  type Story,
} from './segments.js';
import { EditableDocx, writeStories } from './editable.js';
import { expandSimpleFields, flatten } from './flatten.js';
import { formattingOf, formattingKey } from './formatting.js';
import { Hints, type KnownChange } from './hints.js';
import { Importer, listOf, type PartPair } from './importer.js';
import { wordParts } from './parts.js';
import { resolveRevisions } from './resolve.js';
import { Tracker, withFormerFormatting, type Signature } from './revisions.js';
import { stepsBetween, storyBlock, type Step } from './steps.js';
import { targetsOf, tokensOf, type Targets } from './tokens.js';

/** Pandoc picks among these, and none in a list, by the blocks around a paragraph. A change between them is nobody's edit. */
const BODY_STYLE = /<w:pStyle w:val="(?:FirstParagraph|BodyText|Compact)"\/>/;

/** Opens a file for `compare`, with the revisions that it holds accepted. */
export async function openToCompare(docx: DocxPackage): Promise<EditableDocx> {
  await resolveRevisions(docx, () => 'accept');
  for (const { root } of await wordParts(docx)) expandSimpleFields(root);
  return EditableDocx.open(docx);
}

/** Writes the redline into the package of `current`. `known` says where changes lie, and whose they are. */
export async function compare(
  old: EditableDocx,
  current: EditableDocx,
  by: Signature,
  known: readonly KnownChange[] = [],
): Promise<void> {
  const importer = await Importer.between(old.docx, current.docx);
  const redline = new Redline(importer, new Hints(known, old.text, current.text, by));
  await redline.compare(old.body, current.body);
  // Headers and footers lie beyond the text that known changes point into.
  const start = old.text.length + current.text.length;
  const oldParts = await wordParts(old.docx);
  for (const { name, root } of await wordParts(current.docx)) {
    const former = oldParts.find((part) => part.name === name && part.root.name === root.name)?.root;
    if (!former || !['w:hdr', 'w:ftr'].includes(root.name)) continue;
    const story = (own: XmlElement): Story => ({ part: name, container: own, segments: flatten(own, start) });
    await redline.compare(story(former), story(root));
  }
  await writeStories(current.docx, redline.written);
}

class Redline {
  readonly written: Story[] = [];
  readonly #targets = new Map<string, Promise<Targets>>();
  readonly #formattingKeys = new Map<XmlElement | undefined, string>();
  readonly #trackers = { inserted: new Map<Signature, Tracker>(), deleted: new Map<Signature, Tracker>() };
  /** So that the words of one run stay in one. */
  #lastRestyled: Record<'was' | 'is' | 'changed', XmlElement> | undefined;

  constructor(
    readonly importer: Importer,
    readonly hints: Hints,
  ) {}

  async compare(old: Story, current: Story): Promise<void> {
    const oldTargets = await this.#targetsOf(this.importer.source, old);
    const newTargets = await this.#targetsOf(this.importer.target, current);
    const was = storyBlock(old, (paragraph) => tokensOf(paragraph, oldTargets, this.hints.old));
    const is = storyBlock(current, (paragraph) => tokensOf(paragraph, newTargets, this.hints.new));
    const steps = stepsBetween(was, is, this.hints.exact);
    await this.#pairLists(steps);
    const parts = { from: old.part, to: current.part };
    const segments: Segment[] = [];
    let [before, upcoming]: [Segment | undefined, number] = [undefined, 0];
    for (const [index, step] of steps.entries()) {
      while (upcoming < index || steps[upcoming]?.new.length === 0) upcoming++;
      let made: readonly Segment[];
      if (step.new.length === 0) made = await this.#deleted(step, parts, before, steps[upcoming]?.new[0]);
      else if (step.old.length === 0) made = this.#tracked(step.new, 'inserted', step);
      else made = await this.#kept(step, parts);
      for (const segment of made) segments.push(segment);
      before = step.new.at(-1) ?? before;
    }
    const originals = new Set(steps.flatMap((step) => step.new));
    if (segments.some((segment) => segment.kind !== 'marker' && !originals.has(segment)))
      this.written.push({ ...current, segments });
  }

  #targetsOf(docx: DocxPackage, { part }: Story): Promise<Targets> {
    return cached(this.#targets, `${docx === this.importer.source} ${part}`, () => targetsOf(docx, part));
  }

  /** Lists are numbered anew in each file. Two of one kind that share an item are the same list. */
  async #pairLists(steps: readonly Step[]): Promise<void> {
    const { source, target, lists } = this.importer;
    const kindOf = async (docx: DocxPackage, id: string): Promise<string | undefined> =>
      valueOf((await listOf(docx, id))?.definition, 'w:lvl', 'w:numFmt');
    for (const step of steps) {
      const [old, current] = [listIdOf(step.old.at(-1)), listIdOf(step.new.at(-1))];
      if (old === undefined || current === undefined || lists.has(old)) continue;
      if ((await kindOf(source, old)) === (await kindOf(target, current))) lists.set(old, current);
    }
  }

  async #deleted(step: Step, parts: PartPair, before?: Segment, after?: Segment): Promise<Segment[]> {
    const shared = commonPrefix(before?.place, after?.place);
    const home = shared.length > step.home.length ? shared : step.home;
    const depth = tablePath(step.home).length;
    const around = wrappersBetween(before, after);
    const inLink = around.some(({ name }) => name === 'w:hyperlink');
    const moved = (await this.importer.segments(step.old, parts)).map((segment) => ({
      ...segment,
      place: [...home, ...segment.place.slice(depth)],
      wrappers: inLink ? around : [...around, ...segment.wrappers],
    }));
    return this.#tracked(moved, 'deleted', step);
  }

  #tracked(segments: readonly Segment[], side: RevisionSide, { home }: Step): Segment[] {
    const by = this.hints.authorOf(side, segments[0]?.start ?? 0);
    const tracker = cached(this.#trackers[side], by, () => new Tracker(side, by));
    this.written.push(...tracker.trackNotes(segments));
    return segments.map((segment) => tracker.track(segment, tablePath(home).length));
  }

  async #kept(step: Step, parts: PartPair): Promise<readonly Segment[]> {
    const old = step.old.filter(({ text }) => text !== '');
    const first = step.new.find(({ text }) => text !== '');
    if (!first || !old[0]) return step.new;
    const shift = first.start - old[0].start;
    const starts = old.map(({ start }) => start + shift);
    const cut = cutAt(step.new, starts);
    const segments: Segment[] = [];
    for (const segment of cut) {
      const former = segment.text === '' ? undefined : old.find((other) => other.end + shift > segment.start);
      if (former?.note && segment.note) await this.compare(former.note, segment.note);
      segments.push(former ? await this.#restyled(former, segment, parts) : segment);
    }
    return segments.every((segment, index) => segment === cut[index]) ? step.new : segments;
  }

  async #restyled(former: Segment, segment: Segment, parts: PartPair): Promise<Segment> {
    const isMark = segment.kind === 'mark';
    const [was, is] = isMark ? [former.node, segment.node] : [former.run, segment.run];
    if (!was || !is) return segment;
    const name = `${is.name}Pr`;
    const list = listIdOf(former);
    const sameList = list === undefined || this.importer.lists.has(list);
    if (sameList && this.#formattingKey(child(was, name)) === this.#formattingKey(child(is, name)))
      return segment;
    const before = formattingOf(child(was, name));
    for (const property of before) await this.importer.adopt(property, parts);
    const last = this.#lastRestyled;
    const changed =
      last && last.was === was && last.is === is
        ? last.changed
        : withFormerFormatting(is, before, this.hints.authorOf('inserted', segment.start));
    this.#lastRestyled = { was, is, changed };
    return isMark ? { ...segment, node: changed } : { ...segment, run: changed };
  }

  #formattingKey(properties: XmlElement | undefined): string {
    return cached(this.#formattingKeys, properties, () => {
      const key = formattingKey(formattingOf(properties)).replace(/<w:numId[^>]*>/, '<list>');
      return key.replace(BODY_STYLE, key.includes('<list>') ? '' : 'body');
    });
  }
}

function listIdOf(segment: Segment | undefined): string | undefined {
  const id = segment?.kind === 'mark' ? valueOf(segment.node, 'w:pPr', 'w:numPr', 'w:numId') : undefined;
  return id === '0' ? undefined : id;
}
