// The parts of a document's look that stand in the text: page breaks, and the style of a typed reference list.
import { firstIndex } from '../../base/ranges.js';
import { isContent, type Content, type Paragraph } from '../../docx/model.js';
import { child, isOn, valueOf, type XmlElement } from '../../docx/xml.js';
import type { TrackedSection } from '../sections.js';
import { VIEWS, type TrackedBlock } from '../tracked.js';
import type { ViewBlock } from '../views.js';
import type { Pages } from './pages.js';
import { prevailing, typedReferences } from './samples.js';

const REFERENCE_STYLE = '{custom-style=Bibliography}';

export function markLayout(
  blocks: readonly TrackedBlock[],
  sections: readonly TrackedSection[],
  pages: Pages,
): void {
  const breaks = pageBreaks(blocks, pages);
  for (const view of VIEWS) {
    const all = sections.flatMap((section) => section[view].blocks);
    for (const id of breaks) {
      const index = firstIndex(all, (block) => block.id >= id);
      const [previous, block] = [all[index - 1], all[index]];
      // A turned page starts by itself, and the top of the document needs no break.
      const isNeeded = previous ? previous.turn === block?.turn : blocks.some((other) => other.id < id);
      if (block && isNeeded && !(isListed(previous) && isListed(block))) block.pageBreak ??= id;
    }
    const references = typedReferences(all);
    const style = { name: REFERENCE_STYLE, id: 0 };
    if (layoutOf(references) !== layoutOf(all.filter((block) => !references.includes(block))))
      for (const block of references.some(isListed) ? [] : references) block.style = style;
  }
}

function isListed(block: ViewBlock | undefined): boolean {
  return block?.kind === 'paragraph' && ['item', 'note', 'code'].includes(block.role.kind);
}

function layoutOf(blocks: readonly ViewBlock[]): string | undefined {
  const paragraphs = blocks.flatMap((block) =>
    block.kind === 'paragraph' ? { source: block.tokens[0]?.paragraph, weight: block.tokens.length } : [],
  );
  return prevailing(paragraphs, ({ source }) =>
    JSON.stringify(['w:pStyle', 'w:spacing', 'w:ind'].map((name) => child(source?.element, 'w:pPr', name))),
  );
}

/** The ids of the blocks that start a page. */
function pageBreaks(blocks: readonly TrackedBlock[], pages: Pages): number[] {
  let [isDue, section]: [boolean, XmlElement | undefined] = [false, undefined];
  return blocks.flatMap(({ id, source }) => {
    const own = pages.sectionOf(source) ?? section;
    const goesOn = /^(?:continuous|nextColumn)$/.test(valueOf(own, 'w:type') ?? '');
    const { before, after } =
      source.kind === 'paragraph' ? breaksIn(source) : { before: false, after: false };
    const startsPage = isDue || before || (section !== undefined && own !== section && !goesOn);
    [isDue, section] = [after, own];
    return startsPage ? id : [];
  });
}

/** A break in the middle of the text has no place in Markdown. */
function breaksIn({ items, element }: Paragraph): { before: boolean; after: boolean } {
  const shown = items
    .filter(isContent)
    .filter((item) => !item.deleted && (item.kind !== 'text' || item.text.trim()));
  const isBreak = (item: Content | undefined): boolean => item?.kind === 'break' && item.page;
  const setting = child(element, 'w:pPr', 'w:pageBreakBefore');
  const opens = isBreak(shown[0]) && !shown.every(isBreak);
  return { before: opens || (setting !== undefined && isOn(valueOf(setting))), after: isBreak(shown.at(-1)) };
}
