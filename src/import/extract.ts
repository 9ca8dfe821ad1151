// The text of a Word document with its changes accepted, for reading and searching: nothing in it is escaped.
import type { WordDocument } from '../docx/model.js';
import { streamOf } from '../docx/stream.js';
import type { TrackedToken } from './tracked.js';
import { viewOf, type ViewParagraph, type ViewBlock } from './views.js';
import { Losses } from './losses.js';
import { readTracked } from './read/blocks.js';
import { Citations } from './read/citations.js';
import { findHeadings } from './read/headings.js';

export function extractText(document: WordDocument): string {
  // With no citation read, citations and the reference list stay the text that Word shows.
  const { blocks, notes } = readTracked(document, streamOf(document), new Citations(), new Losses());
  findHeadings(blocks);
  const body = viewOf(blocks, 'accept').map(blockText);
  const definitions = notes.flatMap(({ label, paragraphs }) => {
    const text = viewOf(paragraphs, 'accept').map(blockText).join(' ');
    return text ? `[^${label}]: ${text}` : [];
  });
  return [...body, ...definitions].flatMap((text) => (text ? `${text}\n` : [])).join('\n');
}

function blockText(block: ViewBlock): string {
  if (block.kind === 'paragraph') return prefixOf(block) + block.tokens.map(tokenText).join('').trim();
  const cellText = (lines: readonly ViewParagraph[]): string =>
    lines.map(blockText).join(' ').replaceAll('\n', ' ');
  return block.rows.map(({ cells }) => `| ${cells.map(cellText).join(' | ')} |`).join('\n');
}

function prefixOf({ role }: ViewParagraph): string {
  if (role.kind === 'heading') return `${'#'.repeat(role.level)} `;
  return role.kind === 'item' ? '  '.repeat(role.level) + (role.number === undefined ? '- ' : '') : '';
}

function tokenText({ kind, text, content }: TrackedToken): string {
  if (kind === 'math') return `$${text}$`;
  if (kind === 'display-math') return `$$${text}$$`;
  if (kind === 'break') return '\n';
  return kind === 'silent' || content.kind === 'image' ? '' : text;
}
