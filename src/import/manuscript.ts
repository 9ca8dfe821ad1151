// A Word document as the sections, settings, pictures and works of a project. Nothing here touches a file.
import { runsOf } from '../base/lists.js';
import { overlaps } from '../base/ranges.js';
import type { WordDocument } from '../docx/model.js';
import { streamOf } from '../docx/stream.js';
import { threadsIn } from '../docx/threads.js';
import { referToCaptions } from './cross-references.js';
import type { CslItem } from '../references/cited-works.js';
import type { Token } from './draft.js';
import { labelCaptions } from './labels.js';
import type { Losses } from './losses.js';
import { Pictures } from './pictures.js';
import { readDraft } from './read/blocks.js';
import { citationsIn } from './read/citations.js';
import { findHeadings } from './read/headings.js';
import { readTitlePage, type TitlePage } from './read/title-page.js';
import { sectionsOf, type DraftSection } from './sections.js';
import { wordingOf, type Wording } from './wording.js';
import { writeView } from './write/blocks.js';
import { weave, withWithdrawn } from './write/changes.js';
import { addComments } from './write/comments.js';
import { writeInline } from './write/inline.js';
import { textOfPieces, type Piece } from './write/piece.js';

export interface ImportedSection {
  readonly name: string;
  readonly text: string;
  /** What `text` is made of. They know who made each change and comment. */
  readonly pieces: readonly Piece[];
}

export interface Manuscript extends Pick<TitlePage, 'authors' | 'affiliations'> {
  /** As Markdown. */
  readonly title: string | undefined;
  readonly sections: readonly ImportedSection[];
  /** The path of each picture's file, by the name of its part. */
  readonly pictures: ReadonlyMap<string, string>;
  readonly works: readonly CslItem[];
  readonly citations: number;
  readonly wording: Wording;
}

const END_OF_FILE: Piece = { text: '\n', block: true };

export function manuscriptOf(document: WordDocument, losses: Losses): Manuscript {
  const stream = streamOf(document);
  const threads = threadsIn(document, stream);
  const citations = citationsIn(stream.pieces);
  losses.add('unresolved-citation', citations.unresolved.size);
  const draft = readDraft(document, stream, citations, losses);

  const isCommented = ({ pieces }: Token): boolean =>
    threads.some(
      ({ range }) =>
        pieces &&
        range &&
        (overlaps(pieces, range) || range.end === pieces.end || range.start === pieces.start),
    );
  const { taken, kept, title, ...titlePage } = readTitlePage(draft.blocks, isCommented, losses);
  const blocks = draft.blocks.filter((block) => !taken.has(block));
  findHeadings(blocks.filter((block) => !kept.has(block)));
  const sections = sectionsOf({ blocks, notes: draft.notes });
  const captions = labelCaptions(sections, losses);
  const references = referToCaptions(sections, captions);
  const wording = wordingOf(
    captions.accept.filter(({ label }) => label),
    references,
  );

  const pictures = new Pictures(losses);
  const pieces = sections.flatMap((section) => [...writeSection(section, pictures), END_OF_FILE]);
  addComments(pieces, threads, stream);
  const files = runsOf(pieces, (previous) => previous !== END_OF_FILE);
  return {
    ...titlePage,
    title: title && textOfPieces(writeInline(title, { pictures, lineBreak: ' ', startsLine: true })),
    sections: files.map((file, index) => ({
      name: sections[index]!.name,
      text: textOfPieces(file),
      pieces: file,
    })),
    pictures: pictures.paths,
    works: citations.works,
    citations: citations.markdown.size,
    wording,
  };
}

function writeSection(section: DraftSection, pictures: Pictures): Piece[] {
  // The accepted view comes first, so that the pictures which stay get the plain names.
  const accept = withWithdrawn(writeView(section.accept, pictures), section.withdrawn, pictures);
  const woven = weave({ accept, reject: writeView(section.reject, pictures) });
  // No comment starts inside a run, so its words can be one piece again, which makes placing comments quick.
  return runsOf(woven, (a, b) => a.token?.pieces !== undefined && a.token.pieces === b.token?.pieces).map(
    (run) => ({
      ...run[0]!,
      text: textOfPieces(run),
    }),
  );
}
