// Whether a manuscript uses the slide syntax, and its lines of `---` as rules that pandoc cannot mistake.
import { lineRanges } from '../../base/lines.js';
import { applySplices, contains, slice, type Range } from '../../base/ranges.js';
import { View } from '../../base/view.js';
import { scan } from '../../markdown/scan.js';
import type { Scan } from '../../markdown/types.js';
import type { Manuscript, Pass } from '../manuscript.js';

const BLOCK_CLASSES = ['step', 'notes', 'buildup'];
const HEADING_CLASSES =
  'cover thanks section plain nonumber unnumbered center centered dark light accent inverse'.split(' ');
const SEPARATOR = /^---[ \t]*$/;
const RULE = '\n* * *\n';

/**
 * Pandoc reads `---` under a line of text as a heading's underline, and above one as the start of metadata or
 * of a table. With the slide syntax it is always the end of a slide.
 */
export const markSlideBreaks: Pass = (manuscript) => {
  if (!['beamer', 'pptx'].includes(manuscript.target) || !usesSlideSyntax(manuscript)) return;
  for (const section of manuscript.sections) {
    const literal = withoutSeparators(section.text).blocks.filter(
      ({ kind }) => kind === 'code' || kind === 'raw',
    );
    const breaks = separatorsIn(section.text).filter(
      (line) => !literal.some((block) => contains(block, line)),
    );
    const rules = breaks.map((line) => ({ ...line, text: RULE }));
    section.advance(new View(section.text, rules));
  }
};

/** A section without a name is ours, such as the heading of the reference list. */
function usesSlideSyntax({ sections }: Manuscript): boolean {
  return sections
    .filter(({ name }) => name !== '')
    .flatMap(({ text }) => withoutSeparators(text).blocks)
    .some(({ kind, attributes }) => {
      const known = kind === 'heading' ? HEADING_CLASSES : kind === 'div-fence' ? BLOCK_CLASSES : [];
      return attributes?.classes.some((name) => known.includes(name));
    });
}

/** The arguments and the filter's data that follow from the syntax in use. */
export function slideRules(manuscript: Manuscript): {
  args: string[];
  extensions: string;
  ownSyntax: boolean;
} {
  const ownSyntax = usesSlideSyntax(manuscript);
  // Text may run right up to a slide's heading, or to a list.
  const extensions = ownSyntax ? '-blank_before_header+lists_without_preceding_blankline' : '';
  return { args: ownSyntax ? ['--slide-level=2'] : [], extensions, ownSyntax };
}

function separatorsIn(text: string): Range[] {
  return lineRanges(text).filter((line) => SEPARATOR.test(slice(text, line)));
}

/** They are blanked in place, so that the scanner is not misled either and offsets hold. */
function withoutSeparators(text: string): Scan {
  const blanks = separatorsIn(text).map((line) => ({ ...line, text: ' '.repeat(line.end - line.start) }));
  return scan(applySplices(text, blanks));
}
