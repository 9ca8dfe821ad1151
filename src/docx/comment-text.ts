// What a comment says, as plain text. Formatting is dropped unless the meaning would go with it.
import { runsOf } from '../base/lists.js';
import { isContent, paragraphsIn, Style, type Content, type WordBlock } from './model.js';
import { asScript, equationToText } from './omml/linear.js';
import { descendants, textOf } from './xml.js';

const MEANINGFUL = Style.superscript | Style.subscript | Style.strike;
/** Word raises these by itself, in "2nd". */
const ORDINAL = /^(?:st|nd|rd|th)$/;

export function commentText(blocks: readonly WordBlock[]): string {
  return joined(blocks, (shown) =>
    runsOf(shown, (a, b) => ((a.style ^ b.style) & MEANINGFUL) === 0)
      .map(styledText)
      .join(''),
  );
}

/** The characters alone. Ledgers and snapshots know a comment by these. */
export function commentCharacters(blocks: readonly WordBlock[]): string {
  const characters = (item: Content): string =>
    item.kind === 'math' ? descendants(item.run, 'm:t').map(textOf).join('') : textOfItem(item);
  return joined(blocks, (shown) => shown.map(characters).join(''));
}

function styledText(items: readonly Content[]): string {
  const style = items[0]?.style ?? 0;
  return items
    .map(textOfItem)
    .join('')
    .replace(/\S(?:.*\S)?/g, (words) => {
      let text = words;
      if (style & Style.subscript) text = asScript('_', words);
      if (style & Style.superscript && !ORDINAL.test(words)) text = asScript('^', words);
      return style & Style.strike ? `~~${text}~~` : text;
    });
}

function textOfItem(item: Content): string {
  if (item.kind === 'math') return equationToText(item.run);
  return item.kind === 'text' ? item.text : item.kind === 'break' ? '\n' : '';
}

function joined(blocks: readonly WordBlock[], spell: (shown: Content[]) => string): string {
  return paragraphsIn(blocks)
    .map(({ items }) => {
      const shown = items.filter(isContent).filter((item) => !item.deleted);
      const text = spell(shown);
      const isUnspelled = (link: string): boolean =>
        !link.startsWith('#') && !text.includes(link.replace(/^mailto:|\/$/g, ''));
      const links = new Set(shown.flatMap(({ link }) => (link && isUnspelled(link) ? `(${link})` : [])));
      const images = shown.filter(({ kind }) => kind === 'image').map(() => '[image]');
      return [text, ...links, ...images].join(' ');
    })
    .join('\n')
    .trim();
}
