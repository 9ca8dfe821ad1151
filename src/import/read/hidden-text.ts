// Word's hidden text as an HTML comment, which no build prints either.
import { oneLine, withoutControls } from '../../base/text.js';
import { isContent, paragraphsIn, type Content, type WordBlock } from '../../docx/model.js';
import { equationToLatex } from '../../docx/omml/latex.js';

/** What would end the comment or its cell, or make a mark or a variable. */
const ACTIVE = /(?<=-)-|(?<=\{)[-+~=>{]|(?<=[-+~=<])\}|(?<=~)>|\|/g;

/** One comment, or none for nothing but spaces. */
export function hiddenComment(contents: readonly Content[]): string[] {
  const text = withoutControls(oneLine(contents.map(hiddenText).join('')));
  return text ? [`<!-- ${text.replace(ACTIVE, '\\$&')} -->`] : [];
}

export function hiddenText(content: Content): string {
  const inside = (blocks: readonly WordBlock[]): string =>
    paragraphsIn(blocks)
      .map(({ items }) => items.filter(isContent).map(hiddenText).join(''))
      .join(' ');
  switch (content.kind) {
    case 'text':
      return content.text;
    case 'math':
      return `$${equationToLatex(content.run, 'w:del')}$`;
    case 'note':
      return ` (${inside(content.note.blocks).trim()}) `;
    case 'textbox':
      return ` ${inside(content.blocks)} `;
    default:
      return ' ';
  }
}
