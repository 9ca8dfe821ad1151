// Which of a document's text a build will set in which style. People format by hand, so its own styles do not tell.
import { cached } from '../../base/lists.js';
import {
  isContent,
  paragraphsIn,
  type Content,
  type Paragraph,
  type WordDocument,
} from '../../docx/model.js';
import { headingName, REFERENCES } from '../read/section-names.js';
import type { TrackedSection } from '../sections.js';
import { textOfParagraph, textOfTokens, type TrackedBlock, type TrackedToken } from '../tracked.js';
import type { ViewBlock, ViewParagraph } from '../views.js';

export interface Sample {
  readonly paragraph: Paragraph;
  readonly content: Content;
  /** How many characters it stands for. */
  readonly weight: number;
}

/** By the name of the style. */
export type Samples = ReadonlyMap<string, readonly Sample[]>;

const REFERENCE_LIST = /BIBL|REFLIST/i;
const BY_ROLE: Readonly<Record<string, string>> = {
  text: 'Body Text',
  item: 'Compact',
  quote: 'Block Text',
  note: 'Table Note',
};

interface Front {
  readonly title?: readonly TrackedToken[];
  readonly authors: readonly { readonly name: string }[];
  /** The paragraphs that went to rev.yaml. */
  readonly taken: ReadonlySet<TrackedBlock>;
}

export function samplesOf(
  document: WordDocument,
  sections: readonly TrackedSection[],
  front: Front,
): Samples {
  const samples = new Map<string, Sample[]>();
  const add = (style: string | undefined, own: readonly Sample[]): void => {
    if (style === undefined || own.length === 0) return;
    const all = cached(samples, style, () => []);
    for (const sample of own) all.push(sample);
  };
  for (const { accept } of sections) {
    const references = typedReferences(accept.blocks);
    accept.blocks.forEach((block, index) => {
      const previous = accept.blocks[index - 1];
      for (const [style, line] of linesOf(block)) {
        const own = references.includes(line) ? 'Bibliography' : style;
        add(own, ofTokens(line.tokens));
        if (own === 'Body Text' && previous?.kind === 'paragraph' && previous.role.kind === 'heading')
          add('First Paragraph', ofTokens(line.tokens));
      }
    });
    for (const line of accept.notes.flatMap(({ lines }) => lines))
      add('footnote text', ofTokens(line.tokens));
  }
  add('Title', ofTokens(front.title ?? []));
  for (const block of front.taken) {
    if (block.kind !== 'paragraph' || block.source === front.title?.[0]?.paragraph) continue;
    const isByline = front.authors.slice(0, 1).some(({ name }) => textOfParagraph(block).includes(name));
    add(isByline && !samples.has('Author') ? 'Author' : 'Affiliation', ofTokens(block.tokens));
  }
  for (const paragraph of paragraphsIn(document.body)) {
    for (const content of paragraph.items.filter(isContent)) {
      const isListed = content.fields.some(({ instruction }) =>
        REFERENCE_LIST.test(instruction.slice(0, 60)),
      );
      if (isListed && content.kind === 'text' && !content.deleted)
        add('Bibliography', [{ paragraph, content, weight: content.text.length }]);
    }
  }
  return samples;
}

/** The entries of a reference list that was typed. It can be half of a manuscript, and is set unlike the rest. */
export function typedReferences(blocks: readonly ViewBlock[]): ViewBlock[] {
  const isHeading = (block: ViewBlock): boolean =>
    block.kind === 'paragraph' && block.role.kind === 'heading';
  const start = blocks.findIndex(
    (block) =>
      block.kind === 'paragraph' &&
      isHeading(block) &&
      REFERENCES.test(headingName(textOfTokens(block.tokens))),
  );
  const isEntry = (block: ViewBlock): boolean =>
    block.kind === 'paragraph' &&
    !isHeading(block) &&
    !block.figure &&
    /\b\d{4}/.test(textOfTokens(block.tokens));
  const end = blocks.findIndex(
    (block, index) => index > start && (isHeading(block) || block.kind === 'table'),
  );
  const under = start < 0 ? [] : blocks.slice(start + 1, end < 0 ? undefined : end);
  return under.slice(0, under.findLastIndex(isEntry) + 1);
}

function linesOf(block: ViewBlock): [style: string | undefined, line: ViewParagraph][] {
  if (block.kind === 'paragraph') {
    const { role, figure } = block;
    return [
      [
        figure ? 'Image Caption' : role.kind === 'heading' ? `heading ${role.level}` : BY_ROLE[role.kind],
        block,
      ],
    ];
  }
  const cells = block.rows.flatMap((row, index) =>
    row.cells
      .flat()
      .map((line): [string, ViewParagraph] => [index === 0 ? 'Table Heading' : 'Table Text', line]),
  );
  return block.caption ? [['Table Caption', block.caption.line], ...cells] : cells;
}

function ofTokens(tokens: readonly TrackedToken[]): Sample[] {
  return tokens
    .filter(({ kind }) => kind === 'word')
    .map(({ paragraph, content, text }) => ({ paragraph, content, weight: text.length }));
}

/** The value that most of the samples' text has. Values are compared as JSON. */
export function prevailing<Item extends { readonly weight: number }, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Value | undefined {
  const totals = new Map<string, { value: Value; weight: number }>();
  for (const item of items) {
    const value = valueOf(item);
    const key = JSON.stringify(value);
    totals.set(key, { value, weight: item.weight + (totals.get(key)?.weight ?? 0) });
  }
  return [...totals.values()].sort((a, b) => b.weight - a.weight)[0]?.value;
}
