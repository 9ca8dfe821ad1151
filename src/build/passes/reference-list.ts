// Where the reference list goes, and under which heading.
import { plainText } from '../../markdown/prose.js';
import type { Block } from '../../markdown/types.js';
import { isSupplementary } from '../../markdown/supplement.js';
import { bibliographiesOf, citedKeys } from '../citations.js';
import { SectionText } from '../section-text.js';
import type { Manuscript, Pass } from '../manuscript.js';
import { userArguments } from '../settings.js';

const LIST = '\n\n::: {#refs}\n:::\n\n';
const HEADING =
  /^(?:[\d.]+\s+)?(?:references?(?: cited| list)?|bibliograph(?:y|ie)|(?:literature|works) cited|literatur(?:verzeichnis)?|références|refer[eê]ncias|bibliograf[ií]a|参考文献)\W*$/i;
const FILE_NAME = /(?:^|[^a-z])(?:references?|refs|bibliography)[^a-z/]*\.\w+$/i;
const PLACED_BY_USER = /reference-section-title|suppress-bibliography|^--(?:natbib|biblatex)$/;

/** The author's `::: {#refs}` wins, then their heading or file for it. Otherwise it follows the main text. */
export const placeReferenceList: Pass = (manuscript) => {
  const { job, sections } = manuscript;
  if (job.config.referenceList === false) return void (manuscript.metadata['suppress-bibliography'] = true);
  if (bibliographiesOf(job).length === 0 || userArguments(job).some((arg) => PLACED_BY_USER.test(arg)))
    return;
  if (sections.some(placesList) || citedKeys(manuscript).length === 0) return;
  for (const section of sections.toReversed()) {
    const end = endOfReferencesSection(section);
    if (end !== undefined) return section.edit([{ start: end, end, text: LIST }]);
  }
  const named = sections.findIndex(({ name }) => FILE_NAME.test(name));
  const supplement = sections.findIndex(({ name }, index) => index > 0 && isSupplementary(name));
  const index = named >= 0 ? named + 1 : supplement > 0 ? supplement : sections.length;
  const before = sections[index - 1]!;
  const hasHeading = named >= 0 && headingsOf(before).length > 0;
  sections.splice(index, 0, new SectionText('', before.path, (hasHeading ? '' : heading(manuscript)) + LIST));
};

function placesList({ scan, text }: SectionText): boolean {
  return scan.blocks.some(
    ({ kind, attributes, start, end }) =>
      (kind === 'div-fence' && attributes?.id === 'refs') ||
      (kind !== 'code' && /^<div\b[^>]*\bid=["']?refs\b/.test(text.slice(start, end))),
  );
}

function headingsOf({ scan }: SectionText): Block[] {
  return scan.blocks.filter(({ kind, containers }) => kind === 'heading' && containers.length === 0);
}

function endOfReferencesSection(section: SectionText): number | undefined {
  const headings = headingsOf(section);
  const index = headings.findLastIndex(({ inlines }) => HEADING.test(plainText(section.text, inlines)));
  if (index < 0) return undefined;
  const limit = headings[index + 1]?.start ?? section.text.length;
  // A page break or a closing fence at the end belongs after the list.
  const own = section.scan.blocks.filter(({ start }) => start >= headings[index]!.start && start < limit);
  const isCommand = ({ inlines }: Block): boolean =>
    inlines.every(({ kind }) => kind === 'tex' || kind === 'softbreak');
  return own.findLast((block) => block.kind === 'heading' || !isCommand(block))!.end;
}

function heading({ sections, target }: Manuscript): string {
  const levels = sections.flatMap(headingsOf).map(({ level }) => level!);
  const isSlides = target === 'beamer' || target === 'pptx';
  const level =
    levels.length === 0 ? 1 : isSlides ? Math.min(2, Math.max(...levels)) : Math.min(...new Set(levels));
  return `${'#'.repeat(level)} References {.unnumbered}`;
}
