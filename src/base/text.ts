// Plain text on its way into a pattern, a line or a file.

// eslint-disable-next-line no-control-regex -- these are the characters to remove
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

/** Each run of white space, line ends included, becomes one space. */
export function singleSpaced(text: string): string {
  return text.replace(/\s+/g, ' ');
}

/** Single-spaced, with no space at either end. */
export function oneLine(text: string): string {
  return singleSpaced(text).trim();
}

/** Single-spaced, with a ¶ for each paragraph break. */
export function withPilcrows(text: string): string {
  return singleSpaced(text.replace(/\s*\n\s*\n\s*/g, ' ¶ '));
}

/** Tabs and line feeds stay. */
export function withoutControls(text: string): string {
  return text.replace(CONTROL, '');
}

/** The source of a regular expression that matches the text as it is written. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** As Windows and macOS compare file names: without regard to case, or to how accents are encoded. */
export function isSameName(a: string, b: string): boolean {
  return a.normalize().toLowerCase() === b.normalize().toLowerCase();
}
