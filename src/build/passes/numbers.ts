// Numbers the labels and words the references, and marks each for filters/numbers.lua.
//
//   ![Map](m.png){#fig:map}     ![[]{.rev-caption rev-label=1}Map](m.png){#fig:map}
//   : Priors {#tbl:priors}      : []{#tbl:priors .rev-caption rev-label=2}Priors
//   [Figure 2]{#fig:traps}      [Figure 2]{#fig:traps .rev-caption .rev-legend rev-label=2}
//   $$a$$ {#eq:a}               [$$a$$]{#eq:a .rev-equation rev-label=3}
//   ## Sites                    ## Sites {rev-number=2.1}
//   @fig:map                    [Fig. [1]{.rn1}]{.rr}
import { warning } from '../../base/diagnostics.js';
import { applySplices, slice, type Splice } from '../../base/ranges.js';
import { nearest } from '../../base/words.js';
import { figureGroups, type FigureGroup } from '../../markdown/figures.js';
import { kindOfKey, referenceId } from '../../markdown/label-syntax.js';
import { headingNumbers, labelsById, labelsOf, type Label } from '../../markdown/labels.js';
import { splitTag } from '../../markdown/latex-equations.js';
import { isReference, wordReferences, type Wording } from '../../markdown/references.js';
import { spanAt } from '../../markdown/respell.js';
import { findInlines, scan } from '../../markdown/scan.js';
import type { Block, InlineOf } from '../../markdown/types.js';
import { crossrefSettings } from '../../project/crossref.js';
import type { SectionText } from '../section-text.js';
import { isLatex, type Manuscript, type NumberedLabel, type Pass } from '../manuscript.js';
import { userArguments } from '../settings.js';
import { editMetadata } from './metadata.js';

export const numberLabels: Pass = (manuscript) => {
  const { job, sections } = manuscript;
  const labels = labelsOf(sections);
  const enabled = job.options.crossref !== false;
  if (enabled) warnOfBadLabels(manuscript, labels);
  manuscript.numberedSections =
    job.config.pdf.numbersections ||
    userArguments(job).some((arg) => arg === '-N' || arg === '--number-sections') ||
    (enabled &&
      sections.some((section) =>
        referencesIn(section, labelsById(labels)).some(({ id }) => kindOfKey(id) === 'sec'),
      ));
  const headings = manuscript.numberedSections ? headingNumbers(sections) : new Map<Block, string>();
  const wording: Wording = {
    labels: labelsById(labels),
    words: enabled ? crossrefSettings(job) : undefined,
    number: (shown, label) => `[${shown}]{.rn${labels.indexOf(label) + 1}}`,
  };
  editMetadata(manuscript, (text) => applySplices(text, wordReferences(scan(text), wording)));
  const numbered: NumberedLabel[] = [];
  for (const section of sections) {
    const anchors = anchorsOf(section);
    const splices = labels
      .filter(({ file }) => file === section.name)
      .flatMap((label) => {
        const marks = markLabel(
          section,
          anchors,
          label,
          numbered.length + 1,
          enabled && !isLatex(manuscript.target),
        );
        const isNumberedByFormat =
          label.kind === 'sec' || (Boolean(label.latex) && isLatex(manuscript.target));
        const shown = marks.length > 0 || isNumberedByFormat;
        numbered.push({ ...label, anchor: label.latex ?? label.panel ?? label.id, shown });
        return marks;
      });
    section.edit([...splices, ...markHeadings(section, headings), ...wordReferences(section.scan, wording)]);
  }
  manuscript.labels = numbered;
};

interface Anchors {
  readonly blocks: ReadonlyMap<number, Block>;
  readonly groups: ReadonlyMap<number, FigureGroup>;
  readonly math: ReadonlyMap<number, InlineOf<'math'>>;
}

/** What a label's offset may stand for. An image counts only when it is a paragraph of its own. */
function anchorsOf({ scan }: SectionText): Anchors {
  const blocks = scan.blocks.flatMap((block): [number, Block][] => {
    if (block.kind === 'caption') return [[block.start, block]];
    return block.kind === 'paragraph' && block.inlines.length === 1 ? [[block.inlines[0]!.start, block]] : [];
  });
  return {
    blocks: new Map(blocks),
    groups: new Map(figureGroups(scan).map((group) => [group.open.start, group])),
    math: new Map(findInlines(scan, 'math').map((math) => [math.start, math])),
  };
}

/** Only LaTeX can set a `\tag`. With `takesTag` it is taken out of the math, and shown as the number. */
function markLabel(
  { text }: SectionText,
  anchors: Anchors,
  label: Label,
  index: number,
  takesTag: boolean,
): Splice[] {
  const insert = (at: number, inserted: string): Splice => ({ start: at, end: at, text: inserted });
  const mark = `rev-label=${index}`;
  if (label.legend !== undefined) {
    const end = text.lastIndexOf(']{', label.end - 1);
    const words = text.slice(label.offset, end).replace(/S?\d+$/, label.number);
    return [
      {
        start: label.offset,
        end: label.end,
        text: `${words}]{#${label.id} .rev-caption .rev-legend ${mark}}`,
      },
    ];
  }
  const math = label.kind === 'eq' && anchors.math.get(label.offset);
  if (math) {
    const written = slice(text, math.inner);
    const equation = `$$${takesTag ? splitTag(written).math : written}$$`;
    return [
      {
        start: math.start,
        end: math.end,
        text: spanAt(text, math.start, equation, `#${label.id} .rev-equation ${mark}`),
      },
    ];
  }
  const attributesOf = (words: readonly unknown[]): string =>
    `.rev-caption ${words.length > 0 ? '' : '.alone '}${mark}`;
  const group = anchors.groups.get(label.offset);
  if (group) {
    const span = `[]{#${label.id} ${attributesOf(group.caption?.inlines ?? [])}}`;
    return [group.caption ? insert(group.caption.start, span) : insert(group.close.start, `${span}\n\n`)];
  }
  const block =
    label.latex || label.panel || label.kind === 'sec' ? undefined : anchors.blocks.get(label.offset);
  if (!block) return [];
  if (block.kind !== 'caption') {
    const { inner, children } = block.inlines[0] as InlineOf<'image'>;
    return [insert(inner.start, `[]{${attributesOf(children)}}`)];
  }
  const { start, end } = block.attributes!;
  const at = Math.min(block.inlines[0]?.start ?? start, start);
  const span = `${text[at - 1] === ':' ? ' ' : ''}[]{#${label.id} ${attributesOf(block.inlines)}}`;
  return [insert(at, span), { start, end, text: '' }];
}

function markHeadings({ scan }: SectionText, numbers: ReadonlyMap<Block, string>): Splice[] {
  return scan.blocks.flatMap((block) => {
    if (!numbers.has(block)) return [];
    const attribute = `rev-number=${numbers.get(block)}`;
    if (block.attributes)
      return { start: block.attributes.end - 1, end: block.attributes.end - 1, text: ` ${attribute}` };
    const { end } = block.lines[0]!;
    return { start: end, end: scan.text[block.start] === '#' ? block.end : end, text: ` {${attribute}}` };
  });
}

function referencesIn({ scan }: SectionText, labels: Wording['labels']): { id: string; start: number }[] {
  return findInlines(scan, 'citation')
    .flatMap(({ keys }) => keys)
    .filter(({ key }) => isReference(key, labels))
    .map(({ key, start }) => ({ id: referenceId(key), start }));
}

function warnOfBadLabels({ job, sections }: Manuscript, labels: readonly Label[]): void {
  const known = labelsById(labels);
  for (const section of sections) {
    for (const { id, offset } of labels.filter(
      (label) => label.file === section.name && known.get(label.id) !== label,
    )) {
      const details = { ...section.place(offset), remedy: 'Rename one. References go to the first.' };
      job.diagnostics.push(
        warning('duplicate-label', `the label ${id} is already used in ${known.get(id)!.file}`, details),
      );
    }
    for (const { id, start } of referencesIn(section, known).filter(
      (reference) => !known.has(reference.id),
    )) {
      const [near] = nearest(id, known.keys(), 2);
      const remedy = near ? `Did you mean @${near}?` : `Add {#${id}} to what it refers to.`;
      job.diagnostics.push(
        warning('missing-label', `@${id} refers to no label`, { ...section.place(start), remedy }),
      );
    }
  }
}
