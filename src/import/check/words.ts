// The form in which Word's text and the Markdown's are compared: words and signs, whatever blocks they stand in.
import { fold } from '../../document/text.js';
import { SCRIPT } from '../../document/tokens.js';
import { Style } from '../../docx/model.js';

export interface ShownWord<Where> {
  /** Equal for two that read the same. */
  key: string;
  /** For an atom, what it shows. */
  text: string;
  style: number;
  readonly link?: string;
  readonly isAtom?: boolean;
  /** Made by a field in Word, or by the build. */
  readonly generated?: boolean;
  /** In a heading, whose look comes from its style. */
  readonly inHeading?: boolean;
  readonly afterSpace: boolean;
  readonly where: Where;
}

export type ShownLook = Partial<Pick<ShownWord<never>, 'style' | 'link' | 'generated' | 'inHeading'>>;
export type AtomName = 'citation' | 'equation' | 'label' | 'picture' | `note${string}`;

const PART = /[\p{L}\p{M}]+|\p{N}+|\s+|[^]/gu;
const INVISIBLE = /[\p{Cc}\u00ad\ufeff\ufdd0-\ufdef](?<!\s)|\ufeff/gu;

/** Collects text that comes in stretches, which may begin and end inside a word. */
export class WordList<Where> {
  readonly words: ShownWord<Where>[] = [];
  /** Pictures are only counted, since a figure's picture and caption may change places. */
  readonly pictures: Where[] = [];
  #afterSpace = true;

  space(): void {
    this.#afterSpace = true;
  }

  text(text: string, where: Where, { style = 0, ...look }: ShownLook = {}): void {
    for (const part of fold(text.replace(INVISIBLE, '')).match(PART) ?? []) {
      if (part.trim() === '') {
        this.space();
        continue;
      }
      const last = this.#afterSpace ? undefined : this.words.at(-1);
      const isSameScript = last !== undefined && (last.style & SCRIPT) === (style & SCRIPT);
      if (isSameScript && !last.isAtom && /^(?:[\p{L}\p{M}]+|\p{N}+)$/u.test(last.text + part)) {
        last.text += part;
        last.style |= style;
        last.key = keyOf(last.text, style);
      } else this.#add({ ...look, key: keyOf(part, style), text: part, style, where });
    }
  }

  atom(name: AtomName, where: Where, shows = '', look: ShownLook = {}): void {
    if (name === 'picture') this.space();
    if (name === 'picture') this.pictures.push(where);
    else this.#add({ ...look, key: `[${name}]`, text: shows, style: 0, isAtom: true, where });
  }

  #add(word: Omit<ShownWord<Where>, 'afterSpace'>): void {
    this.words.push({ ...word, afterSpace: this.#afterSpace });
    this.#afterSpace = false;
  }
}

/** 10⁶ is not 106. */
function keyOf(text: string, style: number): string {
  const sign = style & Style.superscript ? '^' : style & Style.subscript ? '~' : '';
  return sign + text + sign;
}

export function phraseOf(words: readonly ShownWord<unknown>[]): string {
  return words.map(({ key, afterSpace }, index) => (afterSpace && index > 0 ? ` ${key}` : key)).join('');
}
