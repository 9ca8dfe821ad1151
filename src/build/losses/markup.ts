// Labels, classes and styles that nothing in the build has claimed.
import { slice } from '../../base/ranges.js';
import { attributesAt } from '../../markdown/attributes.js';
import { attributesOfTag, tagsIn } from '../../markdown/html.js';
import { kindOfId } from '../../markdown/label-syntax.js';
import { findInlines, walkInlines } from '../../markdown/scan.js';
import type { Attributes, Block, Scan } from '../../markdown/types.js';
import { isLatex, scannedSections, type Manuscript } from '../manuscript.js';
import type { Loss } from './types.js';

/** The classes of divs, spans and headings that pandoc or a filter of ours acts on in every format. */
const CLAIMED =
  /^(?:unnumbered|unlisted|smallcaps|underline|ul|nocase|landscape|portrait|table-note|references|hanging-indent|csl-.*|alone|rev-.*|r(?:r|n\d+|ev\d+|-[a-z]+))$/;
/** Those that only some formats or versions of pandoc act on, with what the output then holds. */
const SOMETIMES: ReadonlyMap<string, RegExp> = new Map([
  ['mark', /<w:highlight|\\hl\{|#highlight/],
  ['center', /#align\(center\)\[/],
]);
const MATH_COLOUR = /\\(?:text)?color\s*\{[^{}]*\}/g;

export function unclaimedMarkup(manuscript: Manuscript, written: string): Loss[] {
  const { job, target, labels } = manuscript;
  const numbered = new Set(labels.filter(({ shown, panel }) => shown || panel).map(({ id }) => id));
  // HTML keeps classes for style sheets, and slides have a syntax of their own.
  const keepsClasses = target === 'html' || target === 'beamer' || target === 'pptx';
  const isClaimed = (name: string): boolean =>
    CLAIMED.test(name) || (SOMETIMES.get(name)?.test(written) ?? false);
  return scannedSections(manuscript).flatMap((section) => {
    const losses: Loss[] = [];
    const lose = (start: number, what: string, remedy: string, kind?: string): void =>
      void losses.push({
        rule: 'unused-markup',
        message: `${what} has no effect in the ${job.format} file`,
        kind,
        remedy,
        ...section.place(start),
      });
    for (const { start, id = '', classes, values, isPicture } of attributesIn(section.scan)) {
      if (kindOfId(id) && !numbered.has(id) && job.options.crossref !== false)
        lose(
          start,
          `the label #${id}`,
          'Only a picture alone on its line, a table with a caption, an equation or a heading is numbered.',
        );
      for (const key of Object.keys(values).filter(
        (each) => /cap|title/.test(each) && !(target === 'html' && each === 'title'),
      ))
        lose(start, `the attribute ${key}`, 'Write its words as text or as a caption.');
      if (keepsClasses || isPicture || (target === 'docx' && 'custom-style' in values)) continue;
      for (const name of classes.filter((each) => !isClaimed(each)))
        lose(start, `the class .${name}`, 'Its text is kept. For a Word style, add custom-style="Name".');
      if (values['style'] && !/^\s*font-variant:\s*small-caps;?$/.test(values['style']))
        lose(
          start,
          `the style "${values['style']}"`,
          'Its text is kept. Write emphasis in Markdown.',
          'style',
        );
    }
    if (isLatex(target) || !section.text.includes('color')) return losses;
    for (const math of findInlines(section.scan, 'math')) {
      for (const { 0: colour, index } of slice(section.text, math).matchAll(MATH_COLOUR))
        losses.push({
          rule: 'raw-latex',
          kind: 'colour',
          message: `the LaTeX "${colour}" is left out of the ${job.format} file`,
          remedy: 'Only LaTeX colours math.',
          ...section.place(math.start + index),
        });
    }
    return losses;
  });
}

/** pandoc reads `<div>` and `<span>` as its own, so they are no raw code. */
function attributesIn({ text, blocks }: Scan): (Attributes & { isPicture?: boolean })[] {
  const hasTags = /<(?:div|span)\s/i.test(text);
  const mayHave = (block: Block): boolean =>
    block.attributes !== undefined || /[{<]/.test(slice(text, block));
  return blocks.filter(mayHave).flatMap((block) =>
    [block, ...walkInlines(block.inlines)].flatMap((holder) => {
      // The classes of code name its language.
      const fence =
        holder === block && block.kind === 'code'
          ? /^[`~]+[^{\n]*(?=\{)/.exec(slice(text, block))?.[0]
          : undefined;
      const ofCode = fence && attributesAt(text, block.start + fence.length);
      if (ofCode) return { ...ofCode, classes: [] };
      if ('attributes' in holder && holder.attributes)
        return { ...holder.attributes, isPicture: holder.kind === 'image' || holder.kind === 'link' };
      if (!hasTags || holder.kind !== 'raw' || text[holder.start] !== '<') return [];
      return [...tagsIn(text, holder)]
        .filter(({ name }) => name === 'div' || name === 'span')
        .map(attributesOfTag);
    }),
  );
}
