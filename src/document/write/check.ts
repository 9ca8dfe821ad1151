// Whether written Markdown shows as it was meant to.
import { oneLine } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { styleOf, type Leaf } from '../leaves.js';
import { fold } from '../text.js';
import { isLink, type Token } from '../tokens.js';

/** A bit that no `Style` uses. */
const LINKED = 1 << 16;

/** How tokens look, in a form that compares equal whatever the spelling and spacing. */
export function appearance(tokens: readonly Token[]): string {
  let [shown, look] = ['', 0];
  for (const { kind, text, markdown, markup } of tokens) {
    const own = markup.reduce((bits, part) => bits | (isLink(part) ? LINKED : part.style), 0);
    const words = kind === 'atom' ? `⟨${markdown.replace(/[\s>]+/g, '')}⟩` : text;
    // A space looks the same in any markup.
    const first = own === look ? -1 : words.search(/\S/);
    shown += first < 0 ? words : `${words.slice(0, first)}\0${(look = own)}\0${words.slice(first)}`;
  }
  return oneLine(fold(shown)).replaceAll('…', '...');
}

export function flawsIn(leaves: readonly Leaf[]): number {
  return looseEnds(leaves) + gluedNotes(leaves);
}

/** Markup that is empty, or that begins or ends with a space. Pandoc accepts some of it; no author wants it. */
function looseEnds(leaves: readonly Leaf[]): number {
  return leaves.filter((leaf, index) => {
    if (leaf.kind === 'hidden') return leaf.inline.kind !== 'raw';
    const isEdge = (neighbour: Leaf | undefined): boolean =>
      leaf.kind !== 'code' && leaf.wrappers.some((wrapper) => !neighbour?.wrappers.includes(wrapper));
    return (
      (leaf.text.startsWith(' ') && isEdge(leaves[index - 1])) ||
      (leaf.text.endsWith(' ') && isEdge(leaves[index + 1]))
    );
  }).length;
}

/** Inline notes with a later caret in the same word. Pandoc reads what lies between the two as a superscript. */
function gluedNotes(leaves: readonly Leaf[]): number {
  const hasCaret = ({ inline, wrappers }: Leaf): boolean =>
    inline.kind === 'note' || (styleOf(wrappers) & Style.superscript) !== 0;
  return leaves.filter(({ inline }, index) => {
    if (inline.kind !== 'note') return false;
    const next = leaves.find((leaf, at) => at > index && (hasCaret(leaf) || leaf.text.includes(' ')));
    return next !== undefined && hasCaret(next);
  }).length;
}
