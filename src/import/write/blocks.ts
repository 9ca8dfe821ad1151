// One view of a section as fragments of Markdown. Each block brings the line ends before it,
// so that a new paragraph reads `text{++\n\nNew paragraph++}`.
import { headingMarker } from '../../document/write/blocks.js';
import { SEPARATOR } from '../../document/write/fragments.js';
import { revisionIn } from '../tracked.js';
import type { Fence, ViewParagraph, ViewBlock, SectionView } from '../views.js';
import type { Pictures } from '../pictures.js';
import { writeInline } from './inline.js';
import type { TrackedFragment } from './fragment.js';
import { writeTable } from './table.js';

const INDENT = '    ';
export const PAGE_BREAK = '\\newpage';

export function writeView({ blocks, notes }: SectionView, pictures: Pictures): TrackedFragment[] {
  const body = writeBlocks(blocks, '', pictures);
  const marks = new Set(body.map(({ text }) => text));
  const definitions = notes
    .filter(({ label }) => marks.has(`[^${label}]`))
    .flatMap(({ label, lines }) => [
      { text: `\n\n[^${label}]: `, key: `note ${label}`, block: true },
      ...writeBlocks(lines, INDENT, pictures),
    ]);
  return [...body, ...definitions];
}

function writeBlocks(blocks: readonly ViewBlock[], indent: string, pictures: Pictures): TrackedFragment[] {
  const margins = listMargins(blocks);
  const written = blocks.flatMap((block, index) => {
    const previous = blocks[index - 1];
    const key = block.kind === 'paragraph' ? block.key : block.id;
    const revision = block.kind === 'paragraph' ? block.splitBy : undefined;
    const syntax = (text: string, part: string | number): TrackedFragment => ({
      text,
      key: `${key} ${part}`,
      block: true,
      revision,
    });
    const fences = fencesBetween(previous, block);
    const usual = previous
      ? gapBetween(previous, block, Boolean(margins.get(block) || margins.get(previous)), indent)
      : [];
    const gap = [...fences, ...(fences.length > 0 ? ['\n', '\n'] : usual).map(syntax)];
    if (block.kind === 'table') return [...gap, ...writeTable(block, previous, pictures)];
    const [first, later] = prefixesOf(block, margins.get(block) ?? '');
    const isCode = (other: ViewBlock | undefined): boolean => roleOf(other) === 'code';
    const open = isCode(block) && !isCode(previous) ? '```\n' : first;
    const close = isCode(block) && !isCode(blocks[index + 1]) ? [syntax('\n```', 'end')] : [];
    return [...gap, syntax(open, 'start'), ...writeLine(block, indent + later, pictures), ...close].filter(
      ({ text, token }) => text || token,
    );
  });
  return [...written, ...fencesBetween(blocks.at(-1), undefined)];
}

/** The `:::` lines that close what only the first block is in, and open what only the second is in, and any page break. */
function fencesBetween(previous: ViewBlock | undefined, block: ViewBlock | undefined): TrackedFragment[] {
  const [before, after] = [fencesAround(previous), fencesAround(block)];
  const isNotIn = (others: readonly Fence[]) => (fence: Fence) =>
    !others.some(({ name, id }) => name === fence.name && id === fence.id);
  const lines = [
    ...before
      .filter(isNotIn(after))
      .toReversed()
      .map((fence) => ({ line: ':::', fence })),
    ...(block?.pageBreak === undefined
      ? []
      : [{ line: PAGE_BREAK, fence: { name: '', id: block.pageBreak } }]),
    ...after.filter(isNotIn(before)).map((fence) => ({ line: `::: ${fence.name}`, fence })),
  ];
  return lines.map(({ line, fence }, index) => ({
    text: (previous || index > 0 ? '\n\n' : '') + line,
    key: `${fence.id} ${fence.name}`,
    block: true,
  }));
}

/** Outermost first. */
function fencesAround(block: ViewBlock | undefined): Fence[] {
  const role = block?.kind === 'paragraph' ? block.role : undefined;
  return [
    block?.turn ?? [],
    block?.style ?? [],
    role?.kind === 'note' ? { name: 'table-note', id: role.table } : [],
  ].flat();
}

function roleOf(block: ViewBlock | undefined): string | undefined {
  return block?.kind === 'paragraph' ? block.role.kind : block?.kind;
}

/** Word lets a list start at any level and skip levels; Markdown nests one step at a time. */
function listMargins(blocks: readonly ViewBlock[]): Map<ViewBlock, string> {
  const margins = new Map<ViewBlock, string>();
  let open: { level: number; width: number }[] = [];
  for (const block of blocks) {
    const role = block.kind === 'paragraph' ? block.role : undefined;
    open = open.filter(({ level }) => role?.kind === 'item' && level < role.level);
    if (role?.kind !== 'item') continue;
    margins.set(block, open.map(({ width }) => ' '.repeat(width)).join(''));
    open.push({ level: role.level, width: Math.max(INDENT.length, markerOf(role).length) });
  }
  return margins;
}

/** With one space after it, `A.` would be an initial. */
function markerOf({ marker = '-' }: { marker?: string }): string {
  return marker + (/^[A-Z]\.$/.test(marker) ? '  ' : ' ');
}

function gapBetween(previous: ViewBlock, block: ViewBlock, isNested: boolean, indent: string): string[] {
  if (previous.kind !== 'paragraph' || block.kind !== 'paragraph' || previous.role.kind !== block.role.kind)
    return ['\n', `\n${indent}`];
  const [before, role] = [previous.role, block.role];
  if (role.kind === 'quote') return [`\n${indent}>`, `\n${indent}`];
  if (role.kind === 'code') return ['', '\n'];
  if (role.kind !== 'item' || before.kind !== 'item') return ['\n', `\n${indent}`];
  if (isNested) return ['', `\n${indent}`];
  if (before.number === undefined || role.number === undefined)
    return [before.number === role.number ? '' : '\n', `\n${indent}`];
  // Markdown goes on counting, unless something parts the lists.
  const countsOn =
    role.number === before.number + 1 || (role.number === before.number && role.list === before.list);
  return [countsOn ? '' : `\n\n${indent}${SEPARATOR}\n`, `\n${indent}`];
}

/** What stands before the first line of a block, and before its later ones. */
function prefixesOf({ role }: ViewParagraph, margin: string): [first: string, later: string] {
  if (role.kind === 'heading') return [headingMarker(role.level), ''];
  if (role.kind === 'quote') return ['> ', '> '];
  if (role.kind !== 'item') return ['', ''];
  const marker = margin + markerOf(role);
  return [marker, ' '.repeat(marker.length)];
}

function writeLine(
  { tokens, role, figure, key }: ViewParagraph,
  indent: string,
  pictures: Pictures,
): TrackedFragment[] {
  if (role.kind === 'code')
    return tokens.map((token) => ({ text: token.text, key: String(token.id), token }));
  if (role.kind === 'heading') {
    const attributes = role.unnumbered ? [{ text: ' {-}', key: `${key} attributes`, block: true }] : [];
    return [...writeInline(tokens, pictures, 'heading'), ...attributes];
  }
  if (!figure) return writeInline(tokens, pictures, 'paragraph', `\\\n${indent}`);
  const fragments = writeInline(tokens, pictures, 'inline');
  const { image, label, isNumbered } = figure;
  const target = pictures.targetOf(image, label);
  const syntax = (text: string, part: string): TrackedFragment => ({
    text,
    key: `${label} ${part}`,
    revision: revisionIn(image),
  });
  const attributes = pictures.attributesOf(image, isNumbered ? label : undefined);
  return [
    { ...syntax('![', 'start'), opens: '![' },
    syntax(fragments[0]?.text === '^' ? SEPARATOR : '', 'separator'),
    ...fragments,
    { ...syntax('](', 'middle'), block: true },
    syntax(target, 'target'),
    { ...syntax(')', 'end'), closes: '![' },
    syntax(attributes, 'attributes'),
    // Comments on the picture go after it.
    { ...syntax('', 'picture'), token: image },
  ];
}
