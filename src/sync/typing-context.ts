// What the planner needs to know of the project to write typed references, citations and pictures.
import { existsSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { contentHash } from '../base/hash.js';
import { isAddInField } from '../docx/field-codes.js';
import type { Content } from '../docx/model.js';
import type { DocxPackage } from '../docx/package.js';
import type { Piece } from '../docx/stream.js';
import { holdsCode } from '../markdown/computed.js';
import { labelsOf } from '../markdown/labels.js';
import { findInlines } from '../markdown/scan.js';
import type { LabelLookup } from '../markdown/typed-references.js';
import { readBytes } from '../project/files.js';
import type { SettledFields } from './citations/refresh.js';
import type { WorkingCopy } from './working-copy.js';
import type { Mapping } from './place/mapping.js';
import { KnownAtoms } from './plan/known-atoms.js';
import type { TypingContext } from './plan/typed.js';

const PICTURE_TYPES = /^\.(?:png|jpe?g|gif|svg|tiff?|bmp|emf|wmf|webp)$/;

export interface TypingSources {
  /** The names of the draft's sections, which decide what is supplementary. */
  readonly names: readonly string[];
  readonly crossref: boolean;
  readonly docx?: DocxPackage;
  readonly replaced?: SettledFields['replaced'];
}

export async function typingContext(
  copy: WorkingCopy,
  mapping: Mapping,
  sources: TypingSources,
): Promise<TypingContext> {
  const typed = mapping.review.edits
    .flatMap((edit) => edit.typed)
    .flatMap((piece) => [piece, ...(piece.noteText ?? [])]);
  return {
    atoms: new KnownAtoms(mapping),
    // Only the tool that numbered the figures knows which one "Figure 2" was.
    labels:
      sources.crossref && !sources.names.some(holdsCode) ? labelLookup(mapping, sources.names) : undefined,
    picture: await pictureStore(copy, mapping, typed, sources.docx),
    citation: typed.some(({ content }) => content?.fields.some(isAddInField))
      ? await (await import('./citations/typed.js')).typedCitations(copy, typed, sources.replaced)
      : () => undefined,
  };
}

/** "Figure 2" means the figure that had that number in the draft the reviewer read. */
function labelLookup({ draft }: Mapping, names: readonly string[]): LabelLookup {
  let labels: ReturnType<typeof labelsOf> | undefined;
  return (kind, number) => {
    labels ??= labelsOf(draft.scans.map((scan, index) => ({ name: names[index]!, scan })));
    return labels.find((label) => label.kind === kind && label.number === number)?.id;
  };
}

/** A picture that the manuscript already has keeps its path; a new one goes to `figures/`. */
async function pictureStore(
  copy: WorkingCopy,
  { today }: Mapping,
  typed: readonly Piece[],
  docx: DocxPackage | undefined,
): Promise<TypingContext['picture']> {
  const { root } = copy.project;
  const pictures = new Map<Content, Buffer>();
  for (const { content } of typed) {
    if (
      content?.kind !== 'image' ||
      content.external ||
      !PICTURE_TYPES.test(extname(content.target ?? '').toLowerCase())
    )
      continue;
    const bytes = await docx?.bytes(content.target!);
    if (bytes) pictures.set(content, bytes);
  }
  return (content) => {
    const bytes = pictures.get(content);
    if (!bytes || content.kind !== 'image') return undefined;
    const isSame = (name: string): boolean =>
      statSync(resolve(root, name), { throwIfNoEntry: false })?.size === bytes.length &&
      readBytes(resolve(root, name)).equals(bytes);
    const known = today.scans
      .flatMap((scan) => findInlines(scan, 'image'))
      .find(({ target }) => isSame(target));
    const name =
      known?.target ??
      `figures/review-${contentHash(bytes).slice(0, 10)}${extname(content.target!).toLowerCase()}`;
    if (!existsSync(resolve(root, name))) copy.pictures.set(resolve(root, name), bytes);
    return name;
  };
}
