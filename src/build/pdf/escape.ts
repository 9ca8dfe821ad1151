const COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\textquotedbl{}',
  '`': '\\textasciigrave{}',
  '[': '{[}',
  ']': '{]}',
};

/** Text as LaTeX that prints it and can do nothing else. Line ends and other control characters become spaces. */
export function escapeLatex(text: string): string {
  return text
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/[\\^~<>|"`[\]{}$&#%_]|-(?=-)/g, (found) =>
      found === '-' ? '-{}' : (COMMANDS[found] ?? `\\${found}`),
    );
}
