// Notes to the writer of marks, inside planned text. They never reach a file.

export const Sentinel = {
  /** Around the name of whoever typed what follows. */
  author: '\ufde0',
  /** Around text that one reviewer typed and another deleted. */
  withdrawn: '\ufde1',
  /** Around the separator and blocks that a paragraph break brings. */
  break: '\ufde2',
} as const;

const SENTINELS = new RegExp(`([${Sentinel.author}${Sentinel.withdrawn}])[^]*?\\1|${Sentinel.break}`, 'g');

export function authorSentinel(author: string | undefined): string {
  return author === undefined ? '' : Sentinel.author + author + Sentinel.author;
}

export function withoutSentinels(planned: string): string {
  return planned.replace(SENTINELS, '');
}
