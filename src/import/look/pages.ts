// Which kind of page each paragraph of a document stands on.
import { firstIndex } from '../../base/ranges.js';
import type { WordBlock } from '../../docx/model.js';
import { isLandscape, sectionsOf, type WordSection } from '../../docx/sections.js';
import { descendants, textOf, type XmlElement } from '../../docx/xml.js';
import type { TrackedSection } from '../sections.js';
import { VIEWS, type TrackedBlock } from '../tracked.js';
import type { Fence } from '../views.js';
import { prevailing } from './samples.js';

export class Pages {
  readonly sections: readonly WordSection[];
  /** The `w:sectPr` of the longest section that lies as most of the running text does. */
  readonly main: XmlElement | undefined;
  readonly #homes = new Map<XmlElement, XmlElement>();

  constructor(body: XmlElement | undefined) {
    this.sections = body ? sectionsOf(body) : [];
    const weighed = this.sections.map(({ properties, blocks }) => {
      const elements = blocks.flatMap((block) =>
        block.name === 'w:p' ? block : [block, ...descendants(block)],
      );
      for (const node of elements) this.#homes.set(node, properties);
      // Tables are what pages are turned for, so they do not count.
      const texts = blocks.flatMap((block) => (block.name === 'w:tbl' ? [] : descendants(block, 'w:t')));
      return { properties, weight: texts.reduce((sum, text) => sum + textOf(text).length, 1) };
    });
    const landscape = prevailing(weighed, ({ properties }) => isLandscape(properties));
    const alike = weighed.filter(({ properties }) => isLandscape(properties) === landscape);
    this.main = alike.sort((a, b) => b.weight - a.weight)[0]?.properties;
  }

  /** Undefined inside a note or a text box. */
  sectionOf({ element }: WordBlock): XmlElement | undefined {
    return this.#homes.get(element);
  }

  /** Gives each block of the views its `turn`. What has no place of its own, such as a text box, stays with the block before. */
  markTurns(blocks: readonly TrackedBlock[], sections: readonly TrackedSection[]): void {
    let turn: Fence | undefined;
    const places = blocks.flatMap(({ id, source }) => {
      const section = this.sectionOf(source);
      if (!section) return [];
      const name = isLandscape(section) ? 'landscape' : 'portrait';
      turn = isLandscape(section) === isLandscape(this.main) ? undefined : (turn ?? { name, id });
      return { id, turn };
    });
    for (const block of sections.flatMap((section) => VIEWS.flatMap((view) => section[view].blocks)))
      block.turn = places[firstIndex(places, ({ id }) => id > block.lastId) - 1]?.turn;
  }
}
