// A line of authors' names, in the ways that people type it.
//
//   Ana Roe¹, PhD, and Ben Li¹˒²   →   Ana Roe⟦1⟧, PhD, and Ben Li⟦1,2⟧   →   two names, with the keys of their affiliations
import { oneLine } from '../../base/text.js';
import { Style } from '../../docx/model.js';
import { equationText } from '../../docx/stream.js';
import { reading, type TrackedParagraph, type TrackedToken } from '../tracked.js';

export interface ImportedAuthor {
  readonly name: string;
  /** Keys of the byline's affiliations. */
  readonly affiliations?: readonly string[];
  /** Written out below the name. */
  readonly affiliation?: string;
}

/** Raised text is written between these while a line is taken apart. */
export const RAISED = /⟦([^⟧]*)⟧/g;
export const AUTHORS_LABEL =
  /^(?:(?:list of )?authors?(?:’? names| list|\(s\))?(?: and affiliations)?\s*(?::\s*|$)|by(?::?\s+|:?$))/i;
export const INSTITUTION =
  /\b(?:univ|depart|dept\b|institu|school|college|facult|hospital|laborator|cent(?:er|re|ro)\b|division|academy|museum|ministry|agency|clinic)/i;

const OTHER_WORDS =
  /\b(?:authors?|correspond\w*|article|paper|manuscript|title|draft|version|journal|key ?words|stud(?:y|ies)|trial|review|analysis|report|evidence|research|figures?|tables?|short|running|word count)\b|^(?:An?|The) \p{Lu}\p{Ll}+ /iu;
const PARTICLE = 'van|von|de[lnr]?|dell[ae]|d[aeiou]s?|l[aeo]s?|bint?i?|[ae]l|te[nr]|zu[mr]?|[yie]';
const WORD = String.raw`(?:(?:d|l|al|el)['’-])?\p{Lu}[\p{L}\p{M}.'’‐‑-]*|[(“"]\p{Lu}\p{L}+[)”"]`;
const NAME = new RegExp(
  String.raw`^(?:(?:${PARTICLE}) )*(?:${WORD})(?: (?:${WORD}|${PARTICLE})){1,5}$|^[\p{sc=Han}\p{sc=Hangul}]{2,4}$`,
  'u',
);
const SURNAME = new RegExp(String.raw`^(?:(?:${PARTICLE}) )*(?:${WORD})$`, 'u');
const INITIALS = /^\p{Lu}(?:\.|\p{Lu}{0,2}$)/u;
/** Degrees and the like, which follow a name after a comma. */
const SUFFIX =
  /^(?:(?:[JS]r|I{2,3}|IV|(?:Ph|Sc|Pharm|Psy|Ed|Dr)\.? ?(?:D|PH)|[BMD]\.?(?:Sc|Phil|Eng|Ed|Res)|[A-Z](?:\.?[A-Z]){1,4})\.? ?)+$/;
const GROUP = /\b(?:group|consortium|investigators|collaborat\w+|network|team|initiative)$/i;
const SEPARATOR =
  /(?:[,;，、·•|&]|(?<![\p{L}'’-])(?:and|AND|und|et(?! al))(?![\p{L}'’-])|(?=\b(?:for|on behalf of) the\b))(?![^⟦]*⟧)/u;
const SIGNS = /[*∗†‡§¶#✉]/g;
const SUPERSCRIPTS = { plain: '0123456789abcdefgh,', raised: '⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰ˒' };

/** Undefined unless the line is nothing but names. Signs such as `*` and `†` stay on the name, for the note that explains them. */
export function namesIn(line: TrackedParagraph): ImportedAuthor[] | undefined {
  const entries = withRaised(line)
    .replace(AUTHORS_LABEL, '')
    // Numbers that were not raised: `Roe1,2` and `Roe (1, 2)`.
    .replace(
      /(?<=\p{L}[.*†‡]?)(?: ?[([](\d\d?(?:, ?\d\d?)*)[)\]]|(\d\d?(?:, ?\d\d?)*)(?!\d))(?![^⟦]*⟧)/gu,
      '⟦$1$2⟧',
    )
    // Some journals put the comma before the numbers, and others only after them, raised.
    .replace(/([,;])\s*(⟦[^⟧]*⟧|[*†‡]+)/g, '$2$1')
    .replace(/⟧([*†‡]*) ?(?=\p{Lu})/gu, '⟧$1, ')
    .replace(/(?<=\p{Ll}{2}|⟧)\.$/u, '')
    .split(SEPARATOR)
    .map((entry) => entry.trim())
    .filter(Boolean);
  const bare = (entry = ''): string => oneLine(entry.replace(RAISED, '').replace(SIGNS, ''));
  const people: string[] = [];
  for (const entry of entries) {
    const [own, last] = [bare(entry), people.at(-1)];
    const isInitials = SURNAME.test(bare(last)) && INITIALS.test(own);
    const isName = NAME.test(own) && !INSTITUTION.test(own) && !OTHER_WORDS.test(own);
    if (last !== undefined && (isInitials || SUFFIX.test(own))) people.splice(-1, 1, `${last}, ${entry}`);
    else if (last !== undefined && own === '') people.splice(-1, 1, last + entry);
    else if (isName || SURNAME.test(own) || (last !== undefined && GROUP.test(own))) people.push(entry);
    else return undefined;
  }
  if (people.length === 0 || people.some((entry) => SURNAME.test(bare(entry)))) return undefined;
  return people.map((entry) => {
    const keys = keysIn([...entry.matchAll(RAISED)].map((match) => match[1]).join(','));
    const name = bare(entry).replace(/ ,/g, ',') + (entry.match(SIGNS)?.join('') ?? '');
    return { name, ...(keys.length > 0 && { affiliations: keys }) };
  });
}

/** `1–3,a` are four keys. */
function keysIn(raised: string): string[] {
  const spelled = raised.replace(/(\d\d?)[-–](\d\d?)/g, (_, from: string, to: string) =>
    Array.from({ length: Number(to) - Number(from) + 1 }, (__, step) => Number(from) + step).join(','),
  );
  return [...new Set(spelled.match(/\d+|\p{L}+/gu) ?? [])];
}

/** Keys in characters that are raised by themselves, since a name is plain text. */
export function asSuperscripts(keys: readonly string[]): string {
  return keys
    .join(',')
    .replace(/./g, (plain) => SUPERSCRIPTS.raised[SUPERSCRIPTS.plain.indexOf(plain)] ?? plain);
}

/** Without notes, citations and pictures. */
export function withRaised(paragraph: TrackedParagraph): string {
  const shown = ({ kind, text, style, content }: TrackedToken): string => {
    if (kind === 'math') return `⟦${equationText(content.run, 'w:del')}⟧`;
    if (kind !== 'word' && kind !== 'space') return kind === 'break' ? ' ' : '';
    if (style & Style.superscript) return `⟦${text}⟧`;
    return text.replace(/[^ -~]/g, (own) => {
      const plain = SUPERSCRIPTS.plain[SUPERSCRIPTS.raised.indexOf(own)];
      return plain === undefined ? own : `⟦${plain}⟧`;
    });
  };
  return oneLine(reading(paragraph).map(shown).join('').replaceAll('⟧⟦', '').replace(/⟦\s+⟧/g, ' '));
}
