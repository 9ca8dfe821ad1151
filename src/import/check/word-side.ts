// What Word shows of a document, with all changes accepted or all rejected.
import { runsOf } from '../../base/lists.js';
import type { Verdict } from '../../critic/resolve.js';
import {
  isContent,
  Style,
  type Content,
  type Field,
  type Paragraph,
  type WordBlock,
} from '../../docx/model.js';
import { equationText, isSplitOrJoined } from '../../docx/stream.js';
import type { Citations } from '../read/citations.js';
import { replacedField } from '../read/inline.js';
import { labelsIn } from '../read/list-labels.js';
import { shows } from '../tracked.js';
import { WordList, type ShownWord } from './words.js';

export interface WordSide {
  readonly shown: WordList<Paragraph>;
  readonly hidden: readonly { readonly content: Content; readonly paragraph: Paragraph }[];
}

export interface Replacements {
  readonly citations: Citations;
  isNumberedByBuild(paragraph: Paragraph): boolean;
  /** Whether rev.yaml says all that a line of the title page did. */
  isInSettings(line: readonly ShownWord<Paragraph>[]): boolean;
}

/** A note is read at its mark, and a text box after its paragraph. */
export function readWordSide(
  body: readonly WordBlock[],
  view: Verdict,
  replacements: Replacements,
): WordSide {
  const { citations, isInSettings } = replacements;
  const [shown, labels] = [new WordList<Paragraph>(), labelsIn(body, view)];
  const hidden: WordSide['hidden'][number][] = [];
  const cited = new Set<Field>();

  const readBlocks = (blocks: readonly WordBlock[]): void => {
    const boxes: Content[] = [];
    blocks.forEach((block, index) => {
      if (block.kind === 'table') {
        shown.space();
        for (const row of block.rows)
          if (shows(row, view)) for (const cell of row.cells) readBlocks(cell.blocks);
        return;
      }
      readParagraph(block, boxes);
      if (shows(block, view)) shown.space();
      if (blocks[index + 1]?.kind === 'paragraph' && isSplitOrJoined(block)) return;
      for (const box of boxes.splice(0)) if (box.kind === 'textbox') readBlocks(box.blocks);
    });
    shown.space();
  };

  const readParagraph = (paragraph: Paragraph, boxes: Content[]): void => {
    const contents = paragraph.items.filter(isContent).filter((content) => shows(content, view));
    let start = shown.words.length;
    const label = labels.get(paragraph);
    // A build writes no full stop after a heading's number.
    if (label)
      shown.text(
        `${replacements.isNumberedByBuild(paragraph) ? label.text.replace(/\.$/, '') : label.text} `,
        paragraph,
      );
    for (const line of runsOf(contents, (previous) => previous.kind !== 'break')) {
      for (const content of line) {
        const field = replacedField(content, citations);
        if (field && !citations.markdown.has(field)) continue;
        if (content.hidden) hidden.push({ content, paragraph });
        else if (field) readCitation(field, content, paragraph);
        else if (content.kind === 'textbox') boxes.push(content);
        else readContent(content, paragraph);
      }
      if (isInSettings(shown.words.slice(start))) shown.words.length = start;
      start = shown.words.length;
    }
  };

  const readCitation = (field: Field, content: Content, paragraph: Paragraph): void => {
    if (!shows(field, view)) return;
    if (!cited.has(field)) shown.atom('citation', paragraph);
    cited.add(field);
    const atom = shown.words.at(-1);
    if (atom?.isAtom && content.kind === 'text') atom.text += content.text;
  };

  const readContent = (content: Content, paragraph: Paragraph): void => {
    if (content.kind === 'text') {
      const style = (view === 'reject' ? content.styleChange?.before : undefined) ?? content.style;
      const link = content.link?.startsWith('#') ? undefined : content.link;
      const generated = content.fields.some(({ instruction }) => /^\s*(?:REF|SEQ)\b/i.test(instruction));
      shown.text(content.text, paragraph, {
        style: content.link ? style & ~Style.underline : style,
        link,
        generated,
      });
    } else if (content.kind === 'math') {
      const characters = equationText(content.run, view === 'accept' ? 'w:del' : 'w:ins');
      if (characters.trim()) shown.atom('equation', paragraph, characters);
    } else if (content.kind === 'note') {
      shown.atom(content.note.mark ? `note ${content.note.mark}` : 'note', paragraph);
      readBlocks(content.note.blocks);
    } else if (content.kind === 'image' && content.target !== undefined && !content.external) {
      shown.atom('picture', paragraph);
    } else shown.space();
  };

  readBlocks(body);
  return { shown, hidden };
}
