// Writes each HTML table as a pipe table, which every format can show. The cells' text stays where it is.
import { slice, type Range, type Splice } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { styleOfTag, tagAt } from '../../markdown/html.js';
import { bracketsAndBars } from '../../markdown/literals.js';
import { JOINS } from '../../markdown/tables.js';
import type { Table } from '../../markdown/types.js';
import type { Pass } from '../manuscript.js';

const RULES: Readonly<Record<string, string>> = { left: ':--', center: ':-:', right: '--:' };
/** A pipe table's cell is one line, so paragraphs and items in it become line breaks. */
const CELL_BREAK = /(?:\s*<\/?(?:p|div|ul|ol|li)(?:\s[^<>]*)?>)+\s*|\s*\n\s*/gi;

export const convertHtmlTables: Pass = ({ target, sections }) => {
  for (const section of sections.filter(({ text }) => /<table/i.test(text))) {
    // HTML shows the table as the author styled it, unless it needs a number or takes a Markdown caption.
    const tables = section.scan.tables.filter(
      ({ kind, caption, end }) =>
        kind === 'html' && (target !== 'html' || caption?.attributes?.id || (caption?.start ?? 0) > end),
    );
    section.advance(
      new View(
        section.text,
        tables.flatMap((table) => asPipeTable(section.text, table)),
      ),
    );
  }
};

function asPipeTable(text: string, table: Table): Splice[] {
  const { rows, columns, caption } = table;
  const lineEnd = `\n${' '.repeat(table.start - text.lastIndexOf('\n', table.start) - 1)}`;
  const splices: Splice[] = [];
  // The comment keeps a table just above from taking the caption.
  let pending = { start: table.start, text: `${lineEnd}<!---->${lineEnd}${lineEnd}` };
  const keep = (content: Range): void => {
    splices.push({ ...pending, end: content.start }, ...onOneLine(text, content));
    pending = { start: content.end, text: '' };
  };
  const write = (markdown: string): void => void (pending.text += markdown);
  if (caption && caption.start < table.end) {
    write('Table: ');
    keep(caption);
    write(`${caption.attributes?.id ? ` {#${caption.attributes.id}}` : ''}${lineEnd}${lineEnd}`);
  }
  const rule = `|${alignments(text, table).join('|')}|${lineEnd}`;
  const headerRows = rows.filter(({ header }) => header).length;
  if (headerRows === 0) write(`|${' |'.repeat(columns)}${lineEnd}${rule}`);
  rows.forEach(({ cells }, index) => {
    for (const {
      joins,
      blocks: [block],
    } of cells) {
      write(`| ${joins ? JOINS[joins] : ''}`);
      if (block) keep(block);
      write(' ');
    }
    write(`|${lineEnd}${index === 0 && headerRows > 0 ? rule : ''}`);
    if (index > 0 && index === headerRows - 1) write(`|${'===|'.repeat(columns)}${lineEnd}`);
  });
  return [...splices, { ...pending, end: table.end }];
}

function onOneLine(text: string, content: Range): Splice[] {
  const breaks = [...slice(text, content).matchAll(CELL_BREAK)].map(({ 0: found, index }) => {
    const [start, end] = [content.start + index, content.start + index + found.length];
    const isBetween = start > content.start && end < content.end;
    const gap = !isBetween ? '' : found.includes('<') ? '<br>' : ' ';
    return { start, end, text: gap + (/<li\b/i.test(found) ? '• ' : '') };
  });
  const bars = bracketsAndBars(text, content).filter((at) => text[at] === '|');
  return [...breaks, ...bars.map((at) => ({ start: at, end: at + 1, text: '\\|' }))];
}

/** A column is aligned as its last cell that says how. */
function alignments(text: string, { rows, columns }: Table): string[] {
  return Array.from({ length: columns }, (_, column) => {
    const asked = rows.flatMap(({ cells }) => {
      const [slot] = cells[column]?.slots ?? [];
      const tag = slot && tagAt(text, text.lastIndexOf('<', slot.start - 1));
      return (tag && !tag.values['colspan'] && RULES[styleOfTag(tag, 'text-align', 'align') ?? '']) || [];
    });
    return asked.at(-1) ?? '---';
  });
}
