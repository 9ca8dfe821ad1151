// Notes that are marked with a sign, as `[^†]` is, and take no number. A web page numbers them all the same.
import type { Splice } from '../../base/ranges.js';
import { footnoteOf } from '../../document/projection.js';
import { ownMarkOf } from '../../markdown/note-marks.js';
import type { Block } from '../../markdown/types.js';
import type { Pass } from '../manuscript.js';

const LATEX_SIGNS: Readonly<Record<string, string>> = {
  '†': '\\dag ',
  '‡': '\\ddag ',
  '§': '\\S ',
  '¶': '\\P ',
  '‖': '\\ensuremath{\\|}',
  '∗': '*',
  '#': '\\#',
};

/** The raw code before and after a note's reference. */
const AROUND: Readonly<Record<string, (mark: string) => [string, string]>> = {
  latex: (mark) => [
    `\\begingroup\\def\\thefootnote{${mark.replace(/./g, (sign) => LATEX_SIGNS[sign] ?? sign)}}`,
    '\\endgroup\\addtocounter{footnote}{-1}',
  ],
  typst: (mark) => [
    `#[#set footnote(numbering: _ => "${mark}");`,
    '];#counter(footnote).update(n => n - 1);',
  ],
};

export const markNotes: Pass = ({ sections, target }) => {
  const raw = (at: number, code: string, format: string): Splice => ({
    start: at,
    end: at,
    text: `\`${code}\`{=${format}}`,
  });
  /** docx/note-marks.ts finds this in the note. */
  const inNote = (block: Block, previous: Block | undefined): Splice[] => {
    const note = footnoteOf(block);
    const mark = note && note !== footnoteOf(previous) && block.kind === 'paragraph' && ownMarkOf(note.label);
    return mark ? [raw(block.start, `<revNoteMark>${mark}</revNoteMark>`, 'openxml')] : [];
  };
  // The notes of headings, captions and cells are set later than their references, out of reach of this code.
  const aroundReferences = (block: Block): Splice[] =>
    block.inlines.flatMap((inline) => {
      const isInText = block.kind === 'paragraph' && block.containers.every(({ kind }) => kind !== 'cell');
      const mark = isInText && inline.kind === 'note-reference' && ownMarkOf(inline.label);
      const code = mark && AROUND[target]?.(mark);
      return code ? [raw(inline.start, code[0], target), raw(inline.end, code[1], target)] : [];
    });
  for (const section of sections.filter(({ text }) => /\[\^[^\w\]]/.test(text))) {
    const { blocks } = section.scan;
    section.edit(
      blocks.flatMap((block, index) =>
        target === 'docx' ? inNote(block, blocks[index - 1]) : aroundReferences(block),
      ),
    );
  }
};
