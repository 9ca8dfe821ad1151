// What would be wrong or unfinished in a document built now.
import { warning } from '../base/diagnostics.js';
import { slice } from '../base/ranges.js';
import { excerpt } from '../base/words.js';
import { isChange } from '../critic/marks.js';
import { warnOfForeignSyntax } from '../markdown/foreign-syntax.js';
import { findInlines } from '../markdown/scan.js';
import { type Project } from '../project/project.js';
import { checkCitations } from './citations.js';
import { inReadingOrder, type Document, type Finding } from './document.js';
import { lintImages } from './images.js';
import { lintLabels } from './lint-labels.js';
import { type CheckedFiles } from './manuscript.js';

const SHORT_SECTION = 50;
const QUOTED_LENGTH = 60;

export function lint(manuscript: CheckedFiles): Finding[] {
  const { documents } = manuscript;
  const citations = checkCitations(manuscript);
  const findings = [
    ...lintLabels(manuscript),
    ...lintImages(manuscript),
    ...documents.flatMap((document) => [
      ...openMarks(document),
      ...gaps(document),
      ...shortSection(document),
    ]),
    ...citations.findings,
    ...foreignSyntax(manuscript),
    ...(citations.checked && citations.uses.length > 0 ? unlistedBibliography(manuscript.project) : []),
  ];
  return inReadingOrder(findings, documents);
}

/** The author's own command may well know it. */
function foreignSyntax({ project, documents, all }: CheckedFiles): Finding[] {
  if (project.config.render !== undefined) return [];
  const isRun = all.some(({ holdsCode }) => holdsCode);
  return warnOfForeignSyntax(
    documents.map((own) => ({ scan: own.scanned, isRun, place: (at) => own.place(at) })),
  );
}

/** The checks fall back on references.bib, but a build does not. */
function unlistedBibliography({ configFile, config }: Project): Finding[] {
  if (!configFile || config.bibliography.length > 0) return [];
  return [
    warning(
      'no-bibliography',
      'no bibliography is named, so a build leaves the citations as they are typed',
      {
        file: configFile.path,
        remedy: 'Add `bibliography: references.bib`.',
      },
    ),
  ];
}

function openMarks(document: Document): Finding[] {
  const { file, parsed } = document;
  const comments = document.threads
    .filter(({ resolved }) => !resolved)
    .map(({ root, start }) => {
      const said = `${root.author ? ` by ${root.author}` : ''}: ${excerpt(root.text, QUOTED_LENGTH)}`;
      return warning('open-comment', `unresolved comment${said}`, document.placeInFile(start));
    });
  const changes = parsed.marks.filter(isChange).map((change) => {
    const written = excerpt(slice(file.text, change), QUOTED_LENGTH);
    return warning(
      'pending-change',
      `pending ${change.kind}: ${written}`,
      document.placeInFile(change.start),
    );
  });
  return [...comments, ...changes, ...parsed.warnings.map((found) => ({ ...found, file: file.path }))];
}

function gaps(document: Document): Finding[] {
  const { scanned } = document;
  return findInlines(scanned, 'tex')
    .filter(({ name }) => name === 'tofill')
    .map((gap) =>
      warning(
        'tofill',
        `${excerpt(slice(scanned.text, gap), QUOTED_LENGTH)} is still to be filled in`,
        document.place(gap.start),
      ),
    );
}

/** A file that only holds the place of the reference list is short by design. */
function shortSection({ file, scanned }: Document): Finding[] {
  const holdsList =
    /references|bibliography/i.test(file.name) ||
    scanned.blocks.some((block) => block.attributes?.id === 'refs');
  if (holdsList || scanned.text.trim().length >= SHORT_SECTION) return [];
  const message = `the section is empty or shorter than ${SHORT_SECTION} characters`;
  return [warning('short-section', message, { file: file.path, line: 1, column: 1 })];
}
