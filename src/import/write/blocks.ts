// One view of a section as pieces of Markdown. Each block brings the line ends before it,
// so that a new paragraph reads `text{++\n\nNew paragraph++}`.
import { runsOf } from '../../base/lists.js';
import { revisionIn } from '../draft.js';
import type { Line, ViewBlock } from '../lines.js';
import type { Pictures } from '../pictures.js';
import type { SectionView } from '../sections.js';
import { PARTING, writeInline } from './inline.js';
import type { Piece } from './piece.js';
import { writeTable } from './table.js';

const INDENT = '    ';

export function writeView({ blocks, notes }: SectionView, pictures: Pictures): Piece[] {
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

function writeBlocks(blocks: readonly ViewBlock[], indent: string, pictures: Pictures): Piece[] {
  const depths = listDepths(blocks);
  return blocks.flatMap((block, index) => {
    const previous = blocks[index - 1];
    const key = block.kind === 'line' ? block.key : block.id;
    const revision = block.kind === 'line' ? block.splitBy : undefined;
    const syntax = (text: string, part: string | number): Piece => ({
      text,
      key: `${key} ${part}`,
      block: true,
      revision,
    });
    const parting = previous ? partingOf(previous, block, depths.get(block) ?? 0, indent).map(syntax) : [];
    if (block.kind === 'table') return [...parting, ...writeTable(block, previous, pictures)];
    const [first, later] = prefixesOf(block, depths.get(block) ?? 0);
    const isCode = (other: ViewBlock | undefined): boolean => roleOf(other) === 'code';
    const open = isCode(block) && !isCode(previous) ? '```\n' : first;
    const close = isCode(block) && !isCode(blocks[index + 1]) ? [syntax('\n```', 'end')] : [];
    return [
      ...parting,
      syntax(open, 'start'),
      ...writeLine(block, indent + later, pictures),
      ...close,
    ].filter(({ text, token }) => text || token);
  });
}

function roleOf(block: ViewBlock | undefined): string | undefined {
  return block?.kind === 'line' ? block.role.kind : block?.kind;
}

/** Word lets a list start at any level and skip levels; Markdown nests one step at a time. */
function listDepths(blocks: readonly ViewBlock[]): Map<ViewBlock, number> {
  const depths = new Map<ViewBlock, number>();
  for (const run of runsOf(blocks, (a, b) => roleOf(a) === 'item' && roleOf(b) === 'item')) {
    let levels: number[] = [];
    for (const block of run) {
      if (block.kind !== 'line' || block.role.kind !== 'item') continue;
      const { level } = block.role;
      levels = [...levels.filter((outer) => outer < level), level];
      depths.set(block, levels.length - 1);
    }
  }
  return depths;
}

function partingOf(previous: ViewBlock, block: ViewBlock, depth: number, indent: string): string[] {
  if (previous.kind !== 'line' || block.kind !== 'line' || previous.role.kind !== block.role.kind)
    return ['\n', `\n${indent}`];
  const [before, role] = [previous.role, block.role];
  if (role.kind === 'quote') return [`\n${indent}>`, `\n${indent}`];
  if (role.kind === 'code') return ['', '\n'];
  if (role.kind !== 'item' || before.kind !== 'item') return ['\n', `\n${indent}`];
  if (depth > 0 || before.level > role.level) return ['', `\n${indent}`];
  // Markdown would go on counting.
  if (before.number && role.number && role.number !== before.number + 1 && before.list !== role.list)
    return [`\n\n${indent}${PARTING}\n`, `\n${indent}`];
  return [!before.number === !role.number ? '' : '\n', `\n${indent}`];
}

/** What stands before the first line of a block, and before its later ones. */
function prefixesOf({ role }: Line, depth: number): [first: string, later: string] {
  if (role.kind === 'heading') return [`${'#'.repeat(role.level)} `, ''];
  if (role.kind === 'quote') return ['> ', '> '];
  if (role.kind !== 'item') return ['', ''];
  const marker = INDENT.repeat(depth) + (role.number ? `${role.number}. ` : '- ');
  return [marker, ' '.repeat(marker.length)];
}

function writeLine({ tokens, role, figure }: Line, indent: string, pictures: Pictures): Piece[] {
  const isOneLine = role.kind === 'heading' || figure !== undefined;
  const pieces = writeInline(tokens, {
    pictures,
    lineBreak: isOneLine ? ' ' : `\\\n${indent}`,
    startsLine: !isOneLine,
  });
  // Signs at the end of a heading would be read as closing it.
  if (role.kind === 'heading' && pieces.at(-1)!.text === '#') pieces.push({ ...pieces.pop()!, text: '\\#' });
  if (!figure) return pieces;
  const { image, label } = figure;
  const target = pictures.targetOf(image, label);
  const syntax = (text: string, part: string): Piece => ({
    text,
    key: `${label} ${part}`,
    revision: revisionIn(image),
  });
  const attributes = pictures.attributesOf(image, label);
  return [
    { ...syntax('![', 'start'), opens: '![' },
    syntax(pieces[0]!.opens === '^' ? PARTING : '', 'parting'),
    ...pieces,
    { ...syntax('](', 'middle'), block: true },
    syntax(target, 'target'),
    { ...syntax(')', 'end'), closes: '![' },
    syntax(attributes, 'attributes'),
    // Comments on the picture go after it.
    { ...syntax('', 'picture'), token: image },
  ];
}
