// What a build shows of the Markdown that an import wrote, read from that text alone.
import { locator, type Place } from '../../base/lines.js';
import { groupBy } from '../../base/lists.js';
import { slice } from '../../base/ranges.js';
import { resolvedView, type Verdict } from '../../critic/resolve.js';
import { leavesOf, styleOf, type Leaf } from '../../document/leaves.js';
import { footnoteOf } from '../../document/projection.js';
import { Style } from '../../docx/model.js';
import { kindOfKey, referenceId } from '../../markdown/label-syntax.js';
import { headingNumbers, labelsById, labelsOf } from '../../markdown/labels.js';
import { ownMarkOf } from '../../markdown/note-marks.js';
import { holdsProse, scan } from '../../markdown/scan.js';
import type { Block, Inline } from '../../markdown/types.js';
import { PAGE_BREAK } from '../write/blocks.js';
import { itemLabels } from './item-labels.js';
import { WordList, type ShownLook } from './words.js';

/** Worked out only for the few words that are reported. */
export type LazyPlace = () => Place;

export function readMarkdownSide(
  sections: readonly { name: string; text: string }[],
  view: Verdict,
  numbersHeadings: boolean,
): WordList<LazyPlace> {
  const files = sections.map(({ name, text }) => {
    const resolved = resolvedView(text, view);
    return { name, resolved, locate: locator(text), scan: scan(resolved.text) };
  });
  const labels = labelsById(labelsOf(files));
  const headings = numbersHeadings ? headingNumbers(files) : new Map<Block, string>();
  const shown = new WordList<LazyPlace>();

  for (const { name, resolved, locate, scan: scanned } of files) {
    const [byNote, items] = [
      groupBy(scanned.blocks, (block) => footnoteOf(block)?.label),
      itemLabels(scanned),
    ];
    const placeOf =
      (offset: number): LazyPlace =>
      () => ({ file: name, line: locate(resolved.toSource(offset)).line });

    const readNumbers = (ids: readonly (string | undefined)[], where: LazyPlace): void => {
      const numbers = ids.flatMap((id) => labels.get(id ?? '')?.number ?? []);
      if (numbers.length === 0) return;
      shown.atom('label', where, '', { generated: true });
      for (const number of numbers) shown.text(` ${number}`, where, { generated: true });
    };

    const readBlock = (block: Block): void => {
      if (slice(scanned.text, block) === PAGE_BREAK) return;
      const where = placeOf(block.start);
      shown.text(`${items.get(block) ?? ''} `, where);
      shown.text(`${headings.get(block) ?? ''} `, where, { generated: true });
      if (block.kind === 'caption') readNumbers([block.attributes?.id], where);
      shown.space();
      if (holdsProse(block)) readInlines(block.inlines, { inHeading: block.kind === 'heading' });
      else if (block.kind === 'code')
        for (const line of block.lines)
          shown.text(`${slice(scanned.text, line)} `, where, { style: Style.code });
      shown.space();
    };

    const readInlines = (inlines: readonly Inline[], look: ShownLook): void => {
      for (const leaf of leavesOf(scanned.text, inlines)) {
        if (leaf.kind === 'atom') readAtom(leaf.inline, placeOf(leaf.start));
        else
          shown.text(leaf.text, placeOf(leaf.start), {
            ...look,
            style: styleOf(leaf.wrappers),
            link: linkOf(leaf),
          });
      }
    };

    const readAtom = (inline: Inline, where: LazyPlace): void => {
      if (inline.kind === 'citation') {
        const references = inline.keys.filter(({ key }) => kindOfKey(key));
        if (references.length === 0) shown.atom('citation', where);
        else
          readNumbers(
            references.map(({ key }) => referenceId(key)),
            where,
          );
      } else if (inline.kind === 'math') {
        shown.atom('equation', where, slice(scanned.text, inline.inner));
        readNumbers([inline.attributes?.id], where);
      } else if (inline.kind === 'image') {
        shown.atom('picture', where);
        readNumbers([inline.attributes?.id], where);
        shown.space();
        readInlines(inline.children, {});
      } else if (inline.kind === 'note-reference') {
        const mark = ownMarkOf(inline.label);
        shown.atom(mark ? `note ${mark}` : 'note', where);
        byNote.get(inline.label)?.forEach(readBlock);
      } else if (inline.kind === 'span') readNumbers([inline.attributes.id], where);
      // The import writes no other atom on purpose, so this one differs from any text.
      else shown.text(`⟨${slice(scanned.text, inline)}⟩`, where);
    };

    byNote.get(undefined)?.forEach(readBlock);
  }
  return shown;
}

function linkOf({ inline, wrappers }: Leaf): string | undefined {
  if (inline.kind === 'autolink') return inline.text.includes(':') ? inline.text : `mailto:${inline.text}`;
  return wrappers.findLast(({ link }) => link)?.link;
}
