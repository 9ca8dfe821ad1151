// A redline: the new document, with what parts it from the old one as tracked changes.
// Accepting all gives the new text and rejecting all the old.
import type { DocxPackage } from '../package.js';
import { child, valueOf, type XmlElement } from '../xml.js';
import {
  commonPrefix,
  cutAt,
  endOf,
  tablePath,
  wrappersBetween,
  type Atom,
  type Side,
  type Story,
} from './atoms.js';
import { Draft, writeStories } from './draft.js';
import { expandSimpleFields, flatten } from './flatten.js';
import { formattingOf, lookOf } from './formatting.js';
import { Hints, type KnownChange } from './hints.js';
import { Importer, listOf, type Route } from './importer.js';
import { wordParts } from './parts.js';
import { resolveRevisions } from './resolve.js';
import { Tracker, withFormerLook, type Signature } from './revisions.js';
import { stepsBetween, type Step } from './steps.js';
import { targetsOf, tokensOf, type Targets } from './tokens.js';

/** Pandoc picks among these by what precedes a paragraph; a change between them is nobody's edit. */
const BODY_STYLES = /w:val="(?:FirstParagraph|BodyText)"/;

/** Opens a file for `compare`, with the revisions that it holds accepted. */
export async function openToCompare(docx: DocxPackage): Promise<Draft> {
  await resolveRevisions(docx, () => 'accept');
  for (const { root } of await wordParts(docx)) expandSimpleFields(root);
  return Draft.open(docx);
}

/** Writes the redline into the package of `current`. `known` says where changes lie, and whose they are. */
export async function compare(
  old: Draft,
  current: Draft,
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
    const story = (container: XmlElement): Story => ({
      part: name,
      container,
      atoms: flatten(container, start),
    });
    await redline.compare(story(former), story(root));
  }
  await writeStories(current.docx, redline.written);
}

class Redline {
  readonly written: Story[] = [];
  readonly #targets = new Map<string, Targets>();
  readonly #looks = new Map<XmlElement | undefined, string>();
  readonly #trackers = new Map<Signature, Record<Side, Tracker>>();
  /** So that the words of one run stay in one. */
  #lastRestyled: Record<'was' | 'is' | 'changed', XmlElement> | undefined;

  constructor(
    readonly importer: Importer,
    readonly hints: Hints,
  ) {}

  async compare(old: Story, current: Story): Promise<void> {
    const { source, target } = this.importer;
    const [oldTargets, newTargets] = [
      await this.#targetsOf(source, old),
      await this.#targetsOf(target, current),
    ];
    const steps = stepsBetween(old.atoms, current.atoms, {
      old: (paragraph) => tokensOf(paragraph, oldTargets, this.hints.old),
      new: (paragraph) => tokensOf(paragraph, newTargets, this.hints.new),
      exact: this.hints.exact,
    });
    await this.#pairLists(steps);
    const route = { from: old.part, to: current.part };
    const atoms: Atom[] = [];
    let [before, upcoming]: [Atom | undefined, number] = [undefined, 0];
    for (const [index, step] of steps.entries()) {
      while (upcoming < index || steps[upcoming]?.new.length === 0) upcoming++;
      let made: readonly Atom[];
      if (step.new.length === 0) made = await this.#deleted(step, route, before, steps[upcoming]?.new[0]);
      else if (step.old.length === 0) made = this.#tracked(step.new, 'inserted', step);
      else made = await this.#kept(step, route);
      for (const atom of made) atoms.push(atom);
      before = step.new.at(-1) ?? before;
    }
    const originals = new Set(steps.flatMap((step) => step.new));
    if (atoms.some((atom) => atom.kind !== 'marker' && !originals.has(atom)))
      this.written.push({ ...current, atoms });
  }

  async #targetsOf(docx: DocxPackage, { part }: Story): Promise<Targets> {
    const key = `${docx === this.importer.source} ${part}`;
    if (!this.#targets.has(key)) this.#targets.set(key, await targetsOf(docx, part));
    return this.#targets.get(key)!;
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

  async #deleted(
    step: Step,
    route: Route,
    before: Atom | undefined,
    after: Atom | undefined,
  ): Promise<Atom[]> {
    const shared = commonPrefix(before?.place, after?.place);
    const home = shared.length > step.home.length ? shared : step.home;
    const depth = tablePath(step.home).length;
    const around = wrappersBetween(before, after);
    const inLink = around.some(({ name }) => name === 'w:hyperlink');
    const moved = (await this.importer.atoms(step.old, route)).map((atom) => ({
      ...atom,
      place: [...home, ...atom.place.slice(depth)],
      wrappers: inLink ? around : [...around, ...atom.wrappers],
    }));
    return this.#tracked(moved, 'deleted', step);
  }

  #tracked(atoms: readonly Atom[], side: Side, { home }: Step): Atom[] {
    if (atoms.length === 0) return [];
    const by = this.hints.authorOf(side, atoms[0]!.start);
    if (!this.#trackers.has(by)) {
      this.#trackers.set(by, { inserted: new Tracker('inserted', by), deleted: new Tracker('deleted', by) });
    }
    const tracker = this.#trackers.get(by)![side];
    for (const { note } of atoms) {
      if (note) this.written.push({ ...note, atoms: note.atoms.map((atom) => tracker.track(atom, 0)) });
    }
    return atoms.map((atom) => tracker.track(atom, tablePath(home).length));
  }

  async #kept(step: Step, route: Route): Promise<readonly Atom[]> {
    const [old, first] = [
      step.old.filter(({ text }) => text !== ''),
      step.new.find(({ text }) => text !== ''),
    ];
    if (!first || old.length === 0) return step.new;
    const shift = first.start - old[0]!.start;
    const pieces = cutAt(
      step.new,
      old.map(({ start }) => start + shift),
    );
    const atoms: Atom[] = [];
    for (const atom of pieces) {
      const former = atom.text === '' ? undefined : old.find((other) => endOf(other) + shift > atom.start);
      if (former?.note && atom.note) await this.compare(former.note, atom.note);
      atoms.push(former ? await this.#restyled(former, atom, route) : atom);
    }
    return atoms.every((atom, index) => atom === pieces[index]) ? step.new : atoms;
  }

  async #restyled(former: Atom, atom: Atom, route: Route): Promise<Atom> {
    const isMark = atom.kind === 'mark';
    const [was, is] = isMark ? [former.node, atom.node] : [former.run, atom.run];
    if (!was || !is) return atom;
    const name = `${is.name}Pr`;
    const sameList = listIdOf(former) === undefined || this.importer.lists.has(listIdOf(former)!);
    if (sameList && this.#lookOf(child(was, name)) === this.#lookOf(child(is, name))) return atom;
    const before = formattingOf(child(was, name));
    for (const property of before) await this.importer.adopt(property, route);
    const last = this.#lastRestyled;
    const changed =
      last && last.was === was && last.is === is
        ? last.changed
        : withFormerLook(is, before, this.hints.authorOf('inserted', atom.start));
    this.#lastRestyled = { was, is, changed };
    return isMark ? { ...atom, node: changed } : { ...atom, run: changed };
  }

  #lookOf(properties: XmlElement | undefined): string {
    if (!this.#looks.has(properties)) {
      const look = lookOf(formattingOf(properties));
      this.#looks.set(properties, look.replace(BODY_STYLES, 'body').replace(/<w:numId[^>]*>/, '<list>'));
    }
    return this.#looks.get(properties)!;
  }
}

function listIdOf(atom: Atom | undefined): string | undefined {
  const id = atom?.kind === 'mark' ? valueOf(atom.node, 'w:pPr', 'w:numPr', 'w:numId') : undefined;
  return id === '0' ? undefined : id;
}
