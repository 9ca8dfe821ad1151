// From elements to places in the Markdown, and back.
import type { Range } from '../../base/ranges.js';
import type { PageBlock, PageSection } from '../protocol.js';
import { page, selected, type ItemInSection } from './store.js';

export interface PlacedBlock {
  readonly section: PageSection;
  readonly block: PageBlock;
}

export interface Words extends Range {
  readonly section: PageSection;
  readonly quote: string;
}

/** The first element of each mark, by section and start. */
export function anchors(): (entry: ItemInSection) => HTMLElement | undefined {
  const found = new Map<string, HTMLElement>();
  for (const section of document.querySelectorAll<HTMLElement>('[data-file]'))
    for (const run of section.querySelectorAll<HTMLElement>('[data-marks]'))
      for (const start of run.dataset['marks']?.split(' ') ?? []) {
        const key = `${start} ${section.dataset['file']}`;
        if (!found.has(key)) found.set(key, run);
      }
  return ({ item, section }) => found.get(`${item.start} ${section.name}`);
}

export function blockElements(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('[data-block]')];
}

export function elementOf({ section, block }: PlacedBlock): HTMLElement | null {
  const selector = `[data-file="${CSS.escape(section.name)}"] [data-block="${section.blocks.indexOf(block)}"]`;
  return document.querySelector(selector);
}

/** The paragraph that has the focus, or else the one with the selected mark. */
export function currentElement(): HTMLElement | undefined {
  const marked = selected.value && anchors()(selected.value);
  return (
    document.activeElement?.closest<HTMLElement>('[data-block]') ??
    marked?.closest<HTMLElement>('[data-block]') ??
    undefined
  );
}

export function currentBlock(): PlacedBlock | undefined {
  const element = currentElement();
  const section = element && sectionOf(element);
  const block = section?.blocks[Number(element?.dataset['block'])];
  return section && block && { section, block };
}

/** The selected words. A selection that runs into the next file ends with this one. */
export function selectedWords(): Words | undefined {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) return undefined;
  const range = selection.getRangeAt(0);
  const common = range.commonAncestorContainer;
  const holder = common instanceof HTMLElement ? common : common.parentElement;
  const own = holder?.closest<HTMLElement>('[data-start]');
  const parts = [...(own ? [own] : (holder?.querySelectorAll<HTMLElement>('[data-start]') ?? []))]
    .filter((run) => range.intersectsNode(run))
    .map((run) => ({ ...partOf(run, range), section: sectionOf(run) }))
    .filter(({ start, end }) => start < end);
  const [first] = parts;
  const last = parts.findLast(({ section }) => section === first?.section);
  if (!first?.section || !last) return undefined;
  return trimmed({
    section: first.section,
    start: first.start,
    end: Math.max(first.end, last.end),
    quote: selection.toString(),
  });
}

/** Scrolls only if the element is near an edge or out of sight. */
export function reveal(element: Element | null | undefined, roomBelow = 200): void {
  const { top, bottom } = element?.getBoundingClientRect() ?? {};
  if (top === undefined || bottom === undefined) return;
  const [least, rest] = [96, innerHeight * 0.28];
  if (top < least || (top > rest && bottom + roomBelow > innerHeight)) scrollBy({ top: top - rest });
}

function trimmed(words: Words): Words | undefined {
  const written = words.section.text.slice(words.start, words.end);
  const start = words.end - written.trimStart().length;
  return start < words.end ? { ...words, start, end: start + written.trim().length } : undefined;
}

/** Plain text is selected by the character, and all else whole. */
function partOf(run: HTMLElement, range: globalThis.Range): Range {
  const [start, end] = [Number(run.dataset['start']), Number(run.dataset['end'])];
  const text = run.firstChild;
  const isPlain = run.classList.contains('text') && text instanceof Text && text.length === end - start;
  const at = (node: Node, offset: number): number | undefined => {
    if (node !== text) return undefined;
    if (isPlain || offset === 0) return start + offset;
    return offset === text.textContent?.length ? end : undefined;
  };
  return {
    start: at(range.startContainer, range.startOffset) ?? start,
    end: at(range.endContainer, range.endOffset) ?? end,
  };
}

function sectionOf(element: HTMLElement): PageSection | undefined {
  const name = element.closest<HTMLElement>('[data-file]')?.dataset['file'];
  return page.value?.sections.find((section) => section.name === name);
}
