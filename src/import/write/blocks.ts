// One view of a section as fragments of Markdown. Each block brings the line ends before it,
// so that a new paragraph reads `text{++\n\nNew paragraph++}`.
import { runsOf } from '../../base/lists.js';
import { headingMarker } from '../../document/write/blocks.js';
import { SEPARATOR } from '../../document/write/fragments.js';
import { revisionIn } from '../tracked.js';
import type { Fence, ViewParagraph, ViewBlock, SectionView } from '../views.js';
import type { Pictures } from '../pictures.js';
import { writeInline } from './inline.js';
import type { TrackedFragment } from './fragment.js';
import { writeTable } from './table.js';

const INDENT = '    ';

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
  const depths = listDepths(blocks);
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
    const usual = previous ? gapBetween(previous, block, depths.get(block) ?? 0, indent) : [];
    const gap = [...fences, ...(fences.length > 0 ? ['\n', '\n'] : usual).map(syntax)];
    if (block.kind === 'table') return [...gap, ...writeTable(block, previous, pictures)];
    const [first, later] = prefixesOf(block, depths.get(block) ?? 0);
    const isCode = (other: ViewBlock | undefined): boolean => roleOf(other) === 'code';
    const open = isCode(block) && !isCode(previous) ? '```\n' : first;
    const close = isCode(block) && !isCode(blocks[index + 1]) ? [syntax('\n```', 'end')] : [];
    return [...gap, syntax(open, 'start'), ...writeLine(block, indent + later, pictures), ...close].filter(
      ({ text, token }) => text || token,
    );
  });
  return [...written, ...fencesBetween(blocks.at(-1), undefined)];
}

/** The `:::` lines that close what only the first block is in, and open what only the second is in. */
function fencesBetween(previous: ViewBlock | undefined, block: ViewBlock | undefined): TrackedFragment[] {
  const [before, after] = [fencesAround(previous), fencesAround(block)];
  const isNotIn = (others: readonly Fence[]) => (fence: Fence) =>
    !others.some(({ name, id }) => name === fence.name && id === fence.id);
  const lines = [
    ...before
      .filter(isNotIn(after))
      .toReversed()
      .map((fence) => ({ line: ':::', fence })),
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
  return [block?.turn ?? [], role?.kind === 'note' ? { name: 'table-note', id: role.table } : []].flat();
}

function roleOf(block: ViewBlock | undefined): string | undefined {
  return block?.kind === 'paragraph' ? block.role.kind : block?.kind;
}

/** Word lets a list start at any level and skip levels; Markdown nests one step at a time. */
function listDepths(blocks: readonly ViewBlock[]): Map<ViewBlock, number> {
  const depths = new Map<ViewBlock, number>();
  for (const run of runsOf(blocks, (a, b) => roleOf(a) === 'item' && roleOf(b) === 'item')) {
    let levels: number[] = [];
    for (const block of run) {
      if (block.kind !== 'paragraph' || block.role.kind !== 'item') continue;
      const { level } = block.role;
      levels = [...levels.filter((outer) => outer < level), level];
      depths.set(block, levels.length - 1);
    }
  }
  return depths;
}

function gapBetween(previous: ViewBlock, block: ViewBlock, depth: number, indent: string): string[] {
  if (previous.kind !== 'paragraph' || block.kind !== 'paragraph' || previous.role.kind !== block.role.kind)
    return ['\n', `\n${indent}`];
  const [before, role] = [previous.role, block.role];
  if (role.kind === 'quote') return [`\n${indent}>`, `\n${indent}`];
  if (role.kind === 'code') return ['', '\n'];
  if (role.kind !== 'item' || before.kind !== 'item') return ['\n', `\n${indent}`];
  if (depth > 0 || before.level > role.level) return ['', `\n${indent}`];
  // Markdown would go on counting.
  if (before.number && role.number && role.number !== before.number + 1 && before.list !== role.list)
    return [`\n\n${indent}${SEPARATOR}\n`, `\n${indent}`];
  return [!before.number === !role.number ? '' : '\n', `\n${indent}`];
}

/** What stands before the first line of a block, and before its later ones. */
function prefixesOf({ role }: ViewParagraph, depth: number): [first: string, later: string] {
  if (role.kind === 'heading') return [headingMarker(role.level), ''];
  if (role.kind === 'quote') return ['> ', '> '];
  if (role.kind !== 'item') return ['', ''];
  const marker = INDENT.repeat(depth) + (role.number ? `${role.number}. ` : '- ');
  return [marker, ' '.repeat(marker.length)];
}

function writeLine(
  { tokens, role, figure }: ViewParagraph,
  indent: string,
  pictures: Pictures,
): TrackedFragment[] {
  if (role.kind === 'code')
    return tokens.map((token) => ({ text: token.text, key: String(token.id), token }));
  if (role.kind === 'heading') return writeInline(tokens, pictures, 'heading');
  if (!figure) return writeInline(tokens, pictures, 'paragraph', `\\\n${indent}`);
  const fragments = writeInline(tokens, pictures, 'inline');
  const { image, label } = figure;
  const target = pictures.targetOf(image, label);
  const syntax = (text: string, part: string): TrackedFragment => ({
    text,
    key: `${label} ${part}`,
    revision: revisionIn(image),
  });
  const attributes = pictures.attributesOf(image, label);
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
