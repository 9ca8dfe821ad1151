// A `\label` in a Markdown caption, heading or equation labels that thing, as `{#fig:map}` would.
import { slice, type Range, type Splice } from '../../base/ranges.js';
import { labelId, type LabelKind } from '../../markdown/label-syntax.js';
import { figureOf } from '../../markdown/scan.js';
import type { Attributes, Block, Inline, Scan } from '../../markdown/types.js';
import { isLatex, type Pass } from '../manuscript.js';

/** What can take a label: where its `\label` may stand, and where its attributes are or would go. */
interface Holder {
  readonly kind: LabelKind;
  readonly content: readonly Range[];
  readonly attributes: Attributes | undefined;
  readonly end: number;
}

export const adoptLatexLabels: Pass = ({ target, sections }) => {
  for (const section of sections.filter(({ text }) => text.includes('\\label{'))) {
    const { text, blocks } = section.scan;
    const holders = blocks.flatMap((block, index) => holdersIn(section.scan, block, blocks[index + 1]));
    section.edit(holders.flatMap((holder) => adopt(text, holder, isLatex(target))));
  }
};

function holdersIn({ text }: Scan, block: Block, next: Block | undefined): Holder[] {
  const commands = (inlines: readonly Inline[]): Inline[] => inlines.filter(({ kind }) => kind === 'tex');
  const { attributes, inlines } = block;
  const end = inlines.at(-1)?.end ?? block.end;
  const image = figureOf(block);
  if (image)
    return [{ kind: 'fig', content: commands(image.children), attributes: image.attributes, end: image.end }];
  if (block.kind === 'caption') return [{ kind: 'tbl', content: commands(inlines), attributes, end }];
  if (block.kind === 'heading') {
    const below =
      next?.kind === 'paragraph' && text.startsWith('\\label{', next.start) ? next.inlines.slice(0, 1) : [];
    return [{ kind: 'sec', content: commands([...inlines, ...below]), attributes, end }];
  }
  return inlines.flatMap((math) =>
    math.kind === 'math' && math.display
      ? { kind: 'eq', content: [math.inner], attributes: math.attributes, end: math.end }
      : [],
  );
}

function adopt(text: string, { kind, content, attributes, end }: Holder, forLatex: boolean): Splice[] {
  const [found, ...others] = content.flatMap((range) =>
    [...slice(text, range).matchAll(/\\label\{([^{}]+)\}/g)].map(({ 0: written, 1: name = '', index }) => {
      return { name, start: range.start + index, end: range.start + index + written.length };
    }),
  );
  if (!found || others.length > 0) return [];
  const id = attributes?.id ?? labelId(kind, found.name);
  // Raw LaTeX may refer to it by its own name. An equation can have only one label.
  const removal =
    forLatex && id !== found.name && kind !== 'eq' ? [] : [{ start: found.start, end: found.end, text: '' }];
  if (attributes?.id) return id === labelId(kind, found.name) ? removal : [];
  const at = attributes ? attributes.start + 1 : end;
  return [
    ...removal,
    { start: at, end: at, text: attributes ? `#${id} ` : `${kind === 'fig' ? '' : ' '}{#${id}}` },
  ];
}
