// Names for files and labels, made of a document's words.

/** Words in lower case joined by hyphens, without accents, cut between words. */
export function fileStem(text: string, limit: number): string {
  const bare = text
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize('NFC')
    .toLowerCase();
  const [first = '', ...rest] = bare.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  let stem = [...first].slice(0, limit).join('');
  for (const word of rest) {
    if (stem.length + word.length >= limit) break;
    stem += `-${word}`;
  }
  return stem;
}

/** The name, or the name with a number, which is then added to `used`. */
export function unusedName(name: string, used: Set<string>): string {
  let unused = name;
  for (let number = 2; used.has(unused); number++) unused = `${name}-${number}`;
  used.add(unused);
  return unused;
}
