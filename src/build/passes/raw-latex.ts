// Raw LaTeX that other formats can show: figures, displayed equations and references to labels.
import { contains, slice, type Range, type Splice } from '../../base/ranges.js';
import { codeSpan, escapeTarget } from '../../markdown/escape.js';
import { labelId } from '../../markdown/label-syntax.js';
import { labelOfRef, labelsOf, type Label } from '../../markdown/labels.js';
import { latexDisplays, splitTag, type LatexDisplay } from '../../markdown/latex-equations.js';
import { latexFloats, type LatexFloat } from '../../markdown/latex-figures.js';
import { findInlines } from '../../markdown/scan.js';
import type { SectionText } from '../section-text.js';
import { isLatex, type Manuscript, type Pass } from '../manuscript.js';
import { listUncited } from './metadata.js';

const REFERENCE = /\\(ref|eqref|autoref|[cC]ref)\{([^{}]+)\}/g;

type FindLabel = (written: string) => Label | undefined;

export const translateRawLatex: Pass = (manuscript) => {
  const { target, sections } = manuscript;
  const withLatex = sections.filter(({ text }) => /\\[a-zA-Z]+[*[{]/.test(text));
  let labels: Label[] | undefined;
  const find: FindLabel = (written) => labelOfRef((labels ??= labelsOf(sections)), written);
  let unlabelled = 0;
  const newId = (): string => `eq:rev-${++unlabelled}`;
  // Labels are looked up in the text as written, so no section changes until all are read.
  const edits = withLatex.map((section) => {
    const commands = translateCommands(manuscript, section, find);
    if (isLatex(target)) return commands;
    const floats = latexFloats(section.scan);
    const displays = latexDisplays(section.scan);
    return [
      ...labelTags(section, newId),
      ...displays.map((display) => translateDisplay(section, display, newId)),
      ...floats.flatMap((float) => translateFloat(manuscript, section, float, find)),
      ...commands,
    ];
  });
  withLatex.forEach((section, index) => section.edit(edits[index]!));
};

function translateFloat(
  manuscript: Manuscript,
  section: SectionText,
  float: LatexFloat,
  find: FindLabel,
): Splice[] {
  const [image] = float.images;
  const width = widthOf(image?.options ?? '');
  const isOff = manuscript.target === 'docx' && !manuscript.job.config.docx.translateRawFigures;
  const isSimple = float.images.length === 1 && !/\\(?:subfloat|subfigure|rotatebox)\b/.test(float.code);
  if (isOff || !isSimple || !image || width === undefined) return [];
  const caption = float.caption
    ?.replace(/\\label\{[^{}]*\}/g, '')
    .replace(REFERENCE, (written, _, label: string) => find(label)?.number ?? written);
  const attributes = [float.label && `#${labelId(float.kind, float.label)}`, width].filter(Boolean).join(' ');
  const words = caption?.trim() ? `${codeSpan(caption.trim())}{=revtex}` : '';
  const figure = `\n\n![${words}](${escapeTarget(image.path)})${attributes && `{${attributes}}`}\n\n`;
  return [{ ...withFence(section, float), text: figure }];
}

/** The attribute for `\includegraphics`' width: empty when it has none, absent when Markdown cannot say it. */
function widthOf(options: string): string | undefined {
  const width = /(?:^|,)\s*width\s*=\s*([^,]*)/.exec(options)?.[1]!.trim();
  if (width === undefined) return '';
  const share = /^(\d*\.?\d*)\s*\\(?:text|line|column)width$/.exec(width)?.[1];
  if (share !== undefined) return `width=${Math.round(Number(share || 1) * 1000) / 10}%`;
  return /^\d*\.?\d+\s*(?:cm|mm|in|pt|px|em|ex)$/.test(width)
    ? `width=${width.replace(/\s/g, '').replace(/^\./, '0.')}`
    : undefined;
}

/** The range with the `{=latex}` fence around it, when that holds nothing else. */
function withFence({ scan, text }: SectionText, range: Range): Range {
  const holder = scan.blocks.find((block) => block.kind === 'raw' && contains(block, range));
  const inside = holder?.lines.map((line) => slice(text, line)).join('\n');
  const { start, end } = inside?.trim() === slice(text, range) ? holder! : range;
  return { start, end };
}

/** A `\tag` is the equation's number, which only a labelled equation shows. */
function labelTags({ scan, text }: SectionText, newId: () => string): Splice[] {
  return findInlines(scan, 'math')
    .filter(({ display, attributes, inner }) => display && !attributes && splitTag(slice(text, inner)).tag)
    .map(({ end }) => ({ start: end, end, text: ` {#${newId()}}` }));
}

/** Each equation that LaTeX would number gets a label, so that it has the same number in every format. */
function translateDisplay(section: SectionText, display: LatexDisplay, newId: () => string): Splice {
  const equations = display.equations.map(({ math, numbered, label, tag }) => {
    const written = `$$${math || '{}'}${tag ? `\\tag{${tag}}` : ''}$$`;
    return numbered ? `${written} {#${label ? labelId('eq', label) : newId()}}` : written;
  });
  return { ...withFence(section, display), text: equations.join('\n') };
}

/** LaTeX resolves its own references, but for those whose label or package it would lack. */
function translateCommands(manuscript: Manuscript, { scan, text }: SectionText, find: FindLabel): Splice[] {
  const { job, target } = manuscript;
  return findInlines(scan, 'tex').flatMap(({ name, start, end, groups: [group] }) => {
    const argument = group ? slice(text, group) : '';
    if (name === 'nocite' && job.project.config.bibliography.length > 0) {
      listUncited(manuscript, [argument]);
      return { start, end, text: '<!---->' };
    }
    const width =
      name === 'includegraphics'
        ? widthOf(/\[(.*)\]/.exec(text.slice(start, group?.start))?.[1] ?? '')
        : undefined;
    if (group && width !== undefined && !isLatex(target))
      return { start, end, text: `![](${escapeTarget(argument.trim())})${width && `{${width}}`}` };
    const labels = /^(?:eq|auto|c|C|v)?ref$/.test(name)
      ? argument.split(',').map((key) => find(key.trim()))
      : [];
    if (labels.length === 0 || !labels.every((label) => label !== undefined)) return [];
    const needsPackage = /^[cCv]ref$/.test(name);
    const isOurs = ({ kind, latex, panel }: Label): boolean =>
      !latex && (kind === 'sec' || kind === 'eq' || panel !== undefined || needsPackage);
    if (isLatex(target) && !labels.every(isOurs)) return [];
    const keys = labels
      .map(({ id }) => `@{${name === 'Cref' ? id.replace(/^./, (letter) => letter.toUpperCase()) : id}}`)
      .join('; ');
    // The comment keeps a bracket that follows from making a link of it.
    const apart = /[([{]/.test(text.charAt(end)) ? '<!---->' : '';
    const reference = name === 'ref' ? `[-${keys}]` : name === 'eqref' ? `([-${keys}])` : `[${keys}]`;
    return { start, end, text: reference + apart };
  });
}
