// A Word document as the sections, settings, pictures and works of a project. Nothing here touches a file.
import type { Place } from '../base/lines.js';
import { runsOf } from '../base/lists.js';
import { overlaps } from '../base/ranges.js';
import { textOfFragments } from '../document/write/fragments.js';
import type { Paragraph, WordDocument } from '../docx/model.js';
import { streamOf } from '../docx/stream.js';
import { threadsIn } from '../docx/threads.js';
import type { XmlElement } from '../docx/xml.js';
import { referToCaptions } from './cross-references.js';
import type { FieldWork } from '../references/cited-works.js';
import { markLayout } from './look/layout.js';
import { samplesOf, type Samples } from './look/samples.js';
import { placesOf } from './places.js';
import { settleListLabels, takeHeadingNumbers } from './read/list-labels.js';
import type { TrackedToken } from './tracked.js';
import { labelCaptions } from './labels.js';
import type { Losses } from './losses.js';
import { Pictures, type PictureSource } from './pictures.js';
import { readTracked } from './read/blocks.js';
import { Citations } from './read/citations.js';
import { findHeadings } from './read/headings.js';
import { takeTitlePage, type TitlePage } from './read/title-page.js';
import { sectionsOf, type TrackedSection } from './sections.js';
import { reworded, wordingOf, type CrossrefWords } from './wording.js';
import { writeView } from './write/blocks.js';
import { weave, withWithdrawn } from './write/changes.js';
import { addComments } from './write/comments.js';
import { writeInline } from './write/inline.js';
import type { TrackedFragment } from './write/fragment.js';

export interface ImportedSection {
  readonly name: string;
  readonly text: string;
  /** What `text` is made of. They know who made each change and comment. */
  readonly fragments: readonly TrackedFragment[];
}

export interface Conversion extends Pick<TitlePage, 'authors' | 'affiliations'> {
  /** As Markdown. */
  readonly title: string | undefined;
  readonly sections: readonly ImportedSection[];
  /** The path of each picture's file, by the name of its part. */
  readonly pictures: ReadonlyMap<string, string>;
  readonly works: readonly FieldWork[];
  readonly citations: Citations;
  readonly wording: CrossrefWords;
  /** The paragraphs that went to rev.yaml, wholly or in part. */
  readonly titlePage: ReadonlySet<Paragraph>;
  readonly headings: ReadonlySet<Paragraph>;
  /** Whether the build is to number the headings, as Word did. */
  readonly numbersHeadings: boolean;
  placeOf(paragraph: XmlElement): Place | undefined;
  readonly samples: Samples;
}

const END_OF_FILE: TrackedFragment = { text: '\n', block: true };

/** Without `source`, no page is turned and pictures are sized by their lengths alone. */
export function convertDocument(
  document: WordDocument,
  losses: Losses,
  source?: PictureSource,
  keepsLook = false,
): Conversion {
  const stream = streamOf(document);
  const threads = threadsIn(document, stream);
  const citations = new Citations(stream.pieces);
  losses.add('unresolved-citation', citations.unresolved.size);
  const tracked = readTracked(document, stream, citations, losses);

  const isCommented = ({ pieces }: TrackedToken): boolean =>
    threads.some(
      ({ range }) =>
        pieces &&
        range &&
        (overlaps(pieces, range) || range.end === pieces.end || range.start === pieces.start),
    );
  const { taken, kept, title, ...byline } = takeTitlePage(tracked.blocks, isCommented, losses);
  const { blocks } = tracked;
  findHeadings(blocks.filter((block) => block.kind === 'table' || !kept.has(block.source)));
  const numbersHeadings = takeHeadingNumbers(blocks);
  for (const story of [blocks, ...tracked.notes.map(({ paragraphs }) => paragraphs)]) settleListLabels(story);
  const sections = sectionsOf({ blocks, notes: tracked.notes });
  const captions = labelCaptions(sections, losses);
  const references = referToCaptions(sections, captions);
  for (const { paragraph } of reworded(references)) losses.add('reworded-reference', paragraph);
  const wording = wordingOf(
    captions.accept.filter(({ label, isLegend }) => label && !isLegend),
    references,
  );

  source?.pages.markTurns(tracked.blocks, sections);
  if (source && keepsLook) markLayout(tracked.blocks, sections, source.pages);
  const pictures = new Pictures(losses, source);
  const fragments = sections.flatMap((section) => [...writeSection(section, pictures), END_OF_FILE]);
  addComments(fragments, threads, stream);
  const files = runsOf(fragments, (previous) => previous !== END_OF_FILE);
  const written = sections.map(({ name }, index) => {
    const own = files[index] ?? [];
    return { name, text: textOfFragments(own), fragments: own };
  });
  const places = placesOf(written, document.body);
  return {
    ...byline,
    titlePage: new Set([...taken].map(({ source }) => source)),
    headings: new Set(
      blocks.flatMap((block) =>
        block.kind === 'paragraph' && block.role.kind === 'heading' ? block.source : [],
      ),
    ),
    numbersHeadings,
    placeOf: (paragraph) => places.get(paragraph),
    title: title && textOfFragments(writeInline(title, pictures, 'paragraph')),
    sections: written,
    pictures: pictures.paths,
    works: citations.works,
    citations,
    wording,
    samples: samplesOf(document, sections, { ...byline, title, taken }),
  };
}

function writeSection(section: TrackedSection, pictures: Pictures): TrackedFragment[] {
  // The accepted view comes first, so that the pictures which stay get the plain names.
  const accept = withWithdrawn(writeView(section.accept, pictures), section.withdrawn, pictures);
  const woven = weave({ accept, reject: writeView(section.reject, pictures) });
  // No comment starts inside a run, so its words can be one fragment again, which makes placing comments quick.
  return runsOf(woven, (a, b) => a.token?.pieces !== undefined && a.token.pieces === b.token?.pieces).map(
    (run) => ({
      ...run[0],
      text: textOfFragments(run),
    }),
  );
}
