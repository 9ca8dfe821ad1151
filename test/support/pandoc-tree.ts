// The system's pandoc as a judge of how Markdown reads.
import { execFileSync } from 'node:child_process';

export function pandocBlocks(markdown: string, from = 'markdown') {
  const options = { input: markdown, maxBuffer: 2 ** 28, stdio: 'pipe' } as const;
  return JSON.parse(execFileSync('pandoc', ['-f', from, '-t', 'json'], options).toString()).blocks;
}

/** Every node of a type, parents first. */
export function nodesOf(tree, type: string) {
  if (typeof tree !== 'object' || tree === null) return [];
  return [
    ...(tree.t === type ? [tree] : []),
    ...Object.values(tree).flatMap((child) => nodesOf(child, type)),
  ];
}

export function wordsOf(tree): string {
  if (typeof tree !== 'object' || tree === null) return '';
  if (tree.t === 'Str') return tree.c;
  if (/^(?:Space|SoftBreak|LineBreak)$/.test(tree.t)) return ' ';
  return Object.values(tree).map(wordsOf).join('');
}
