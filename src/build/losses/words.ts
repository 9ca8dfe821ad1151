// Looks for every stretch of the author's words in the output.
//
// Both sides are reduced to their letters and digits, so that no format's spacing, quotes or escapes matter.
// Order does not count either, since formats move captions and notes.
import { slice } from '../../base/ranges.js';
import { excerpt } from '../../base/words.js';
import { kindOfId } from '../../markdown/label-syntax.js';
import { legendOf } from '../../markdown/legends.js';
import { figureOf, scan } from '../../markdown/scan.js';
import type { Block, Inline, InlineOf, Scan } from '../../markdown/types.js';
import { scannedSections, type Manuscript, type Target } from '../manuscript.js';
import { placeOfSetting, userArguments } from '../settings.js';
import { QUOTED_LENGTH, type Loss } from './types.js';

/** Words that stand together in every format: no style, note or generated text starts among them. */
interface Stretch {
  readonly text: string;
  readonly start: number;
  readonly remedy?: string;
}

const NO_LETTERS = /[^\da-zA-Z\xc0-\u1fff\u3040-\udfff]+/g;
/** What a format writes that a reader does not see. Slides leave out notes and repeat steps, so they have no entry. */
const MARKUP: Readonly<Partial<Record<Target, RegExp>>> = {
  docx: /<[^>]*>|&#?\w+;/g,
  html: /<[^>]*>|&#?\w+;/g,
  latex: /\\(?:[a-zA-Z]+|[^])/g,
  typst: /\\[^]|#[a-z-]+/g,
};
/** In letters. A format may put this much code of its own between two words, as it does to highlight code. */
const WIDEST_GAP = 60;
const REMEDIES = {
  any: 'Check the Markdown around it, such as an unused note or an unclosed command.',
  caption: 'A picture shows its caption only when it is a paragraph of its own.',
  cell: 'The row has more cells than the table has columns. For a plain bar, write \\|.',
  link: 'pandoc reads `[name]: …` as the address of a link. Write \\[ to have it as text.',
};

export function missingWords(manuscript: Manuscript, written: string): Loss[] {
  const { job, target, metadata } = manuscript;
  const markup = MARKUP[target];
  if (!markup || userArguments(job).includes('--ascii')) return [];
  const output = new Letters(written.replace(markup, ''));
  const lost = ({ text, remedy = REMEDIES.any }: Stretch): Loss => ({
    rule: 'left-out',
    message: `"${excerpt(text, QUOTED_LENGTH)}" is left out of the ${job.format} file`,
    remedy,
  });
  const inSections = scannedSections(manuscript).flatMap((section) => {
    const { scan: scanned } = section;
    const missing = scanned.blocks.flatMap(
      (block) => stretchesOf(scanned, block).find(({ text }) => !output.has(text)) ?? [],
    );
    return [...missing, ...surplusCells(scanned), ...idleDefinitions(scanned, manuscript)].map((stretch) => ({
      ...lost(stretch),
      ...section.place(stretch.start),
    }));
  });
  const isWhole = job.format !== 'tex' || job.config.tex.standalone;
  const inSettings = (isWhole ? ['title', 'abstract'] : []).flatMap((key) => {
    const scanned = scan(String(metadata[key] ?? ''));
    const missing = scanned.blocks
      .flatMap((block) => stretchesOf(scanned, block))
      .find(({ text }) => !output.has(text));
    return missing
      ? {
          ...lost({ ...missing, remedy: `Give the template a place for the ${key}.` }),
          ...placeOfSetting(job, key),
        }
      : [];
  });
  return [...inSettings, ...inSections];
}

class Letters {
  readonly #text: string;
  /** Where the last search ended, which is nearly always where the next one succeeds. */
  #at = 0;

  constructor(text: string) {
    this.#text = lettersOf(text);
  }

  /** Verbatim code keeps its backslashes and hashes, which in the output looked like markup. */
  has(text: string): boolean {
    const parts = /[\\#<&]/.test(text) ? text.split(/\\(?:[a-zA-Z]+|[^])|#[a-z-]+|&#?\w+;/) : [text];
    return parts.every(
      (part) =>
        this.#find(lettersOf(part)) ||
        this.#findApart(
          part
            .split(/[\s\p{P}\p{S}]+/u)
            .map(lettersOf)
            .filter(Boolean),
        ),
    );
  }

  #find(letters: string): boolean {
    const ahead = this.#text.indexOf(letters, this.#at);
    const found = ahead < 0 ? this.#text.indexOf(letters) : ahead;
    if (found >= 0) this.#at = found + letters.length;
    return found >= 0;
  }

  #findApart([first = '', ...others]: readonly string[]): boolean {
    for (
      let start = this.#text.indexOf(first);
      start >= 0 && others.length > 0;
      start = this.#text.indexOf(first, start + 1)
    ) {
      let at = start + first.length;
      const follows = (word: string): boolean => {
        const gap = this.#text.slice(at, at + WIDEST_GAP + word.length).indexOf(word);
        at += gap + word.length;
        return gap >= 0;
      };
      if (others.every(follows)) return true;
    }
    return false;
  }
}

function lettersOf(text: string): string {
  return text.normalize().replace(NO_LETTERS, '');
}

function stretchesOf({ text }: Scan, block: Block): Stretch[] {
  if (block.kind === 'code')
    return block.lines.map((line) => ({ text: slice(text, line), start: line.start }));
  const stretches: Stretch[] = [];
  const read = (inlines: readonly Inline[], remedy?: string): void => {
    let open: { text: string; start: number; remedy?: string } | undefined;
    for (const inline of inlines) {
      // What is still LaTeX or HTML goes to its own format as it is written.
      if (inline.markdown) open = undefined;
      if (inline.markdown && !('children' in inline)) continue;
      if (inline.kind === 'text' || inline.kind === 'symbol' || inline.kind === 'softbreak') {
        if (!open) stretches.push((open = { text: '', start: inline.start, remedy }));
        open.text += inline.kind === 'text' ? slice(text, inline) : 'text' in inline ? inline.text : ' ';
        continue;
      }
      open = undefined;
      if (legendOf(text, inline)) continue;
      if ('text' in inline) stretches.push({ text: inline.text, start: inline.start });
      else if (inline.kind !== 'image') read('children' in inline ? inline.children : [], remedy);
      else if (isCaptioned(text, block, inline as InlineOf<'image'>)) read(inline.children, REMEDIES.caption);
    }
  };
  read(block.inlines);
  return stretches;
}

/** Elsewhere the words in an image's brackets only describe it to those who cannot see it. */
function isCaptioned(text: string, block: Block, image: InlineOf<'image'>): boolean {
  if (kindOfId(image.attributes?.id)) return true;
  if (block.containers.some(({ kind }) => kind === 'cell')) return false;
  const hasOwnLine =
    /(?:^|\n)[ >]*$/.test(text.slice(block.start, image.start)) &&
    /^ *(?:\n|$)/.test(text.slice(image.end, block.end));
  return figureOf(block) === image || hasOwnLine;
}

/** Short values recur all over a table, so the output cannot tell of them. What no cell holds is not shown. */
function surplusCells({ text, tables }: Scan): Stretch[] {
  return tables
    .flatMap(({ kind, rows }) => (kind === 'pipe' ? rows : []))
    .flatMap(({ cells, end }) => {
      const start = cells.at(-1)?.slots[0]?.end ?? end;
      const rest = text
        .slice(start, end)
        .replace(/<!--.*?-->/g, '')
        .replace(/^[\s|]+|[\s|]+$/g, '');
      return rest === '' ? [] : { text: rest, start, remedy: REMEDIES.cell };
    });
}

/** `[1]: Roe 1902` looks like text, but defines a link. An unused address, or a comment in that form, is no loss. */
function idleDefinitions({ text, blocks }: Scan, manuscript: Manuscript): Stretch[] {
  return blocks.flatMap((block) => {
    const [, name, address = ''] =
      (block.kind === 'link-definition' && /^(\[.*?\]):\s*(.*)/.exec(slice(text, block))) || [];
    if (!name || /^(?:[#<]|\S*[/:]|\S+\.\w)/.test(address)) return [];
    const isUsed = scannedSections(manuscript).some(
      (section) => section.text.split(name).length > (section.text === text ? 2 : 1),
    );
    return isUsed && !/\s/.test(address)
      ? []
      : { text: slice(text, block), start: block.start, remedy: REMEDIES.link };
  });
}
