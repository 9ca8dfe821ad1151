// Text that is not Unicode: which code page it is in, and converting from and to that.
// The libraries load only when such a file turns up.
import { createRequire } from 'node:module';
import { RevError } from '../base/diagnostics.js';

export const WESTERN = 'windows-1252';

/** Bytes 0x80 to 0x9F. The five that the code page leaves undefined stand for themselves, so none is lost. */
const WESTERN_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const OTHER_LATIN = /^(?:windows-125[047]|ISO-8859-[29])$/;
const EAST_ASIAN = /^(?:GB18030|Big5|Shift_JIS|EUC-JP|EUC-KR)$/;
const OTHER_ALPHABET = /^(?:windows-125[1356]|ISO-8859-[5-8]|KOI8-R)$/;
/** Out of the detector's 100. Its wrong guesses on a few words stay below these. */
const SURE = { eastAsian: 50, alphabet: 25, aboveWestern: 8 };
/** A word or two fit several alphabets. */
const FEWEST_BYTES = 16;
/** What Windows-1252 has where Polish has ł, ą and ż, and Turkish ğ, ı and ş. */
const NOT_IN_WORDS = /[³¹¯¾ðýþ]/;
/** Enough to tell, and it keeps a large bibliography quick. */
const SAMPLE_BYTES = 20_000;

const load = (name: string): unknown => createRequire(import.meta.url)(name);
const iconv = (): typeof import('iconv-lite') => load('iconv-lite') as typeof import('iconv-lite');

/** A code page that gives back the very same bytes. Where the text is in another script but tells no more, an error. */
export function detectCodePage(path: string, bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  // Markup, keys and English would drown out the words that tell.
  const foreign = raw.split(/[\0- ]+/).filter((word) => /[\x80-\xff]/.test(word));
  const guesses = guessesFor(foreign.join(' '));
  const eastAsian = guesses.find(
    ({ name, confidence }) => EAST_ASIAN.test(name) && confidence >= SURE.eastAsian,
  );
  if (!eastAsian && !isOtherScript(raw)) return latinCodePage(raw, bytes);
  const alphabet = guesses.find(
    ({ name, confidence }) => OTHER_ALPHABET.test(name) && confidence >= SURE.alphabet,
  );
  const guess = eastAsian ?? (foreign.join('').length < FEWEST_BYTES ? undefined : alphabet);
  // An editor that wrote GBK may not read the longer codes of GB18030.
  const names = guess?.name === 'GB18030' ? ['GBK', guess.name] : guess ? [guess.name] : [];
  const found = names.find((name) => isReversible(bytes, name));
  if (found) return found;
  const cause = guess
    ? `looks like ${guess.name}, but not all of it is valid`
    : 'cannot be told from its text';
  throw new RevError('unknown-encoding', `the file is not UTF-8, and its encoding ${cause}`, {
    file: path,
    remedy: 'Open it in your editor, and save it as UTF-8.',
  });
}

export function decodeFrom(codePage: string, bytes: Buffer): string {
  if (codePage !== WESTERN) return iconv().decode(bytes, codePage);
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (byte) => WESTERN_EXTRAS.charAt(byte.charCodeAt(0) - 0x80));
}

/** `substitute` gives ASCII for a character that the code page lacks. */
export function encodeTo(codePage: string, text: string, substitute: (character: string) => string): Buffer {
  if (codePage === WESTERN) {
    const narrow = text.replace(/[\u0100-\u{10ffff}]/gu, (character) => {
      const index = WESTERN_EXTRAS.indexOf(character);
      return index >= 0 ? String.fromCharCode(0x80 + index) : substitute(character);
    });
    return Buffer.from(narrow, 'latin1');
  }
  const { encode, decode } = iconv();
  const lacking = new Set(
    [...new Set(text)].filter((one) => decode(encode(one, codePage), codePage) !== one),
  );
  return encode(
    text.replace(/\P{ASCII}/gu, (one) => (lacking.has(one) ? substitute(one) : one)),
    codePage,
  );
}

function guessesFor(raw: string): { name: string; confidence: number }[] {
  return (load('chardet') as typeof import('chardet')).analyse(
    Buffer.from(raw.slice(0, SAMPLE_BYTES), 'latin1'),
  );
}

/** Accents stand alone among plain letters. In other scripts, whole words lie beyond ASCII. */
function isOtherScript(raw: string): boolean {
  const runs = raw.match(/[\x80-\xff]+/g) ?? [];
  const words = runs.filter((run) => new Set(run).size >= 3 && /[\xc0-\xff].*[\xc0-\xff]/.test(run));
  return words.some((word) => word.length >= 4) && words.join('').length * 2 > runs.join('').length;
}

/** Western, unless the lines with accents are clearly in a language that it cannot spell. */
function latinCodePage(raw: string, bytes: Buffer): string {
  const guesses = guessesFor(
    raw
      .split('\n')
      .filter((line) => /[\x80-\xff]/.test(line))
      .join('\n'),
  );
  const western = guesses.find(({ name }) => name === WESTERN || name === 'ISO-8859-1')?.confidence ?? 0;
  const least = Math.max(SURE.alphabet, western + SURE.aboveWestern);
  const other = guesses.find(({ name, confidence }) => OTHER_LATIN.test(name) && confidence >= least);
  if (!other || !isReversible(bytes, other.name)) return WESTERN;
  // The detector takes a little French for Czech, so the letters that would read otherwise must be many, or no letters.
  const [asWestern, asOther] = [decodeFrom(WESTERN, bytes), decodeFrom(other.name, bytes)];
  const differing = [...asWestern].filter((character, index) => character !== asOther[index]);
  const isTelling =
    differing.length >= FEWEST_BYTES || differing.some((character) => NOT_IN_WORDS.test(character));
  return isTelling ? other.name : WESTERN;
}

function isReversible(bytes: Buffer, codePage: string): boolean {
  const text = decodeFrom(codePage, bytes);
  return !text.includes('\ufffd') && iconv().encode(text, codePage).equals(bytes);
}
