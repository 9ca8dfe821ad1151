// Turns what refers to a labelled caption, whether typed or a field, into a reference.
//
//   see Figure 1b   →   see [@fig:map]b
import { runsOf } from '../base/lists.js';
import { overlaps, slice } from '../base/ranges.js';
import type { Verdict } from '../critic/resolve.js';
import { Style } from '../docx/model.js';
import { findTypedReferences, referenceMarkdown } from '../markdown/typed-references.js';
import type { ReferenceKind, TypedReference } from '../markdown/typed-references.js';
import {
  fused,
  inViews,
  revisionIn,
  textOfTokens,
  tokenAt,
  VIEWS,
  type TrackedToken,
  type Views,
} from './tracked.js';
import type { SectionCaption } from './labels.js';
import type { ViewParagraph } from './views.js';
import { EMPHASIS } from './read/inline.js';
import { allLines, type TrackedSection } from './sections.js';
import type { Usage } from './wording.js';

/** In the title of a cited work, "Figure 1" is not ours. */
const REFERENCE_LIST = /^(?:references?|bibliography|(?:literature|works)-cited)\b/;

interface Targets {
  readonly view: Verdict;
  readonly captions: Views<readonly SectionCaption[]>;
  readonly labelled: Views<readonly SectionCaption[]>;
  /** The first tokens of the captions that keep their number. */
  readonly typed: ReadonlySet<TrackedToken>;
}

/** Returns the words that the references of the accepted text had. */
export function referToCaptions(
  sections: readonly TrackedSection[],
  captions: Views<readonly SectionCaption[]>,
): Usage[] {
  const labelled = inViews((view) => captions[view].filter(({ label }) => label));
  const typed = new Set(
    VIEWS.flatMap((view) =>
      captions[view].flatMap(({ first, label, repeats }) => (label || repeats ? [] : first)),
    ),
  );
  const isProse = ({ role, tokens }: ViewParagraph): boolean =>
    role.kind !== 'code' && tokens[0]?.paragraph.styleName !== 'bibliography';
  return inViews((view) =>
    sections
      .filter(({ name }) => !REFERENCE_LIST.test(name))
      .flatMap((section) => allLines(section[view]).filter(isProse))
      .flatMap((line) => refer(line, { view, labelled, captions, typed })),
  ).accept;
}

function refer(line: ViewParagraph, targets: Targets): Usage[] {
  const { tokens } = line;
  const text = textOfTokens(tokens);
  const fields = fieldReferences(tokens, targets);
  // The typed reading also knows of the panel letters and the further numbers after a field.
  const typed = findTypedReferences(text).filter((found) =>
    fields.every(
      (field) =>
        !overlaps(field, found) || found.items.some(({ number }) => number === field.items[0]?.number),
    ),
  );
  const references = [...typed, ...fields.filter((field) => !typed.some((found) => overlaps(field, found)))];
  const usages: Usage[] = [];
  line.tokens = [...tokens];
  for (const reference of references.sort((a, b) => b.start - a.start)) {
    const [from, to] = [tokenAt(tokens, reference.start), tokenAt(tokens, reference.end)];
    const covered = tokens.slice(from, to);
    if (covered.some((token) => targets.typed.has(token) || token.style & Style.code)) continue;
    const around = {
      before: text.slice(Math.max(reference.start - 1, 0), reference.start),
      after: after(tokens, to),
    };
    const markdown = referenceMarkdown(
      reference,
      (kind, number) => labelOf(kind, number, covered, targets),
      around,
    );
    if (markdown === undefined) continue;
    // The letters of a panel stay the words that they are, with their own look and changes.
    const panels = reference.items.at(-1)?.panels ?? '';
    const own = tokens.slice(from, tokenAt(tokens, reference.end - panels.length));
    const style = own.reduce((bits, token) => bits & token.style, EMPHASIS);
    const keys = markdown.slice(0, markdown.length - panels.length);
    line.tokens.splice(from, own.length, { ...fused(own, keys), style, link: undefined });
    const word = /^\p{L}+\.?/u.exec(slice(text, reference))?.[0] ?? '';
    usages.push({ kind: reference.kind, word, paragraph: covered[0]?.paragraph });
  }
  return usages;
}

/** What follows a reference, as far as it decides whether the key can go without brackets. */
function after(tokens: readonly TrackedToken[], index: number): string {
  const shown = ({ text, style }: TrackedToken): string => (style & Style.subscript ? `~${text}` : text);
  return tokens
    .slice(index, index + 3)
    .map(shown)
    .join('');
}

/** Words that nobody changed must mean the same in both views, and numbers that were typed twice mean nothing. */
function labelOf(
  kind: ReferenceKind,
  number: string,
  tokens: readonly TrackedToken[],
  targets: Targets,
): string | undefined {
  const isSteady = !tokens.some(revisionIn);
  const matches = targets.captions[isSteady ? 'accept' : targets.view].filter(
    (caption) => caption.kind === kind && caption.number === number,
  );
  const [{ label } = {}, ...others] = matches.filter(({ repeats }) => !repeats);
  const isInBoth = targets.labelled.reject.some((caption) => caption.label === label);
  return others.length === 0 && (isInBoth || !isSteady) ? label : undefined;
}

/** Word's REF fields to captions, in any language. Their bookmark is right even where their number is out of date. */
function fieldReferences(tokens: readonly TrackedToken[], { labelled, view }: Targets): TypedReference[] {
  const bookmarkOf = ({ content }: TrackedToken): string | undefined =>
    /^\s*REF\s+(\S+)/i.exec(content.fields.at(-1)?.instruction ?? '')?.[1];
  const references: TypedReference[] = [];
  let end = 0;
  for (const run of runsOf(tokens, (a, b) => a.content.fields.at(-1) === b.content.fields.at(-1))) {
    const [start, text, bookmark] = [end, textOfTokens(run), bookmarkOf(run[0])];
    end += text.length;
    if (bookmark === undefined || !/^\p{L}+\.?\s*S?\d[\d.‑-]*$/u.test(text)) continue;
    const target = labelled[view].find(({ first }) =>
      first.paragraph.items.some((item) => item.kind === 'bookmark-start' && item.name === bookmark),
    );
    if (target)
      references.push({
        kind: target.kind,
        start,
        end,
        items: [{ number: target.number, panels: '', separator: '' }],
      });
  }
  return references;
}
