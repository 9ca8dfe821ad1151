// Gives captions their labels, and turns what refers to them into references.
//
// A build numbers what has a label, in order. So a caption keeps its typed number
// wherever a label would give two things one number, or put a supplementary figure in the main series.
import { runsOf } from '../base/lists.js';
import { overlaps } from '../base/ranges.js';
import type { Verdict } from '../critic/resolve.js';
import { Style } from '../docx/model.js';
import { findTypedReferences, referenceMarkdown } from '../markdown/typed-references.js';
import type { ReferenceKind, TypedReference } from '../markdown/typed-references.js';
import { isSupplementary } from '../project/project.js';
import { captionLabel } from './caption-label.js';
import { attach, findCaptions, type Caption } from './captions.js';
import { fused, inViews, revisionIn, shows, textOfTokens, tokenAt, type Token, type Views } from './draft.js';
import type { Line } from './lines.js';
import type { Losses } from './losses.js';
import { EMPHASIS } from './read/inline.js';
import { allLines, fileStem, unusedName, type DraftSection } from './sections.js';

interface Placed extends Caption {
  readonly section: DraftSection;
  label?: string;
}

const VIEWS = ['accept', 'reject'] as const;
const LONGEST_LABEL = 24;
const FILLER = /\b(?:a|an|the|of|in|on|for|and|to|with|by|is|are)\b/gi;
/** In the title of a cited work, "Figure 1" is not ours. */
const REFERENCE_LIST = /^(?:references|bibliography|literature-cited)\.md$/;
const STEMS = { fig: 'figure', tbl: 'table', eq: 'equation' } as const;

export function labelCaptions(sections: readonly DraftSection[], losses: Losses): void {
  const captions = inViews((view) =>
    sections.flatMap((section) =>
      findCaptions(section[view].blocks).map((caption): Placed => ({ ...caption, section })),
    ),
  );
  chooseLabels(captions, losses);
  const labelled = inViews((view) => captions[view].filter(({ label }) => label));
  const typed = new Set(
    VIEWS.flatMap((view) => captions[view].flatMap(({ first, label }) => (label ? [] : first))),
  );
  for (const view of VIEWS)
    for (const caption of labelled[view]) attach(caption.section[view], caption, caption.label!);
  for (const view of VIEWS) {
    const prose = sections.filter(({ name }) => !REFERENCE_LIST.test(name));
    for (const line of prose.flatMap((section) => allLines(section[view]))) {
      if (line.role.kind !== 'code' && line.tokens[0]!.paragraph.styleName !== 'bibliography')
        refer(line, { view, labelled, captions, typed });
    }
  }
}

function chooseLabels(captions: Views<Placed[]>, losses: Losses): void {
  const twin = (caption: Placed, view: Verdict): Placed | undefined =>
    captions[view].find(({ first, kind }) => first === caption.first && kind === caption.kind);
  const inSupplement = ({ kind, section }: Placed): boolean => kind !== 'eq' && isSupplementary(section.name);
  const fits = (caption: Placed): boolean =>
    VIEWS.every((view) => !shows(caption.first, view) || twin(caption, view)?.subject) &&
    (caption.number === '' || caption.number.startsWith('S') === inSupplement(caption));
  const series = ({ kind, number }: Placed): string => kind + (number.startsWith('S') ? 'S' : '');
  const numbered = captions.accept.filter(({ number }) => number !== '');
  const unsafe = new Set(numbered.filter((caption) => !fits(caption)).map(series));
  const [counts, used] = [new Map<string, number>(), new Set<string>()];
  const name = ({ kind, words, number }: Placed): string => {
    const stem = fileStem(textOfTokens(words).replace(FILLER, ''), LONGEST_LABEL).replace(/[^a-z\d-]/g, '');
    return unusedName(
      `${kind}:${/^[a-z].*[a-z\d]$/.test(stem) ? stem : fileStem(`${STEMS[kind]} ${number}`, LONGEST_LABEL)}`,
      used,
    );
  };
  for (const caption of captions.accept) {
    const prefix = inSupplement(caption) ? 'S' : '';
    const next = (counts.get(caption.kind + prefix) ?? 0) + 1;
    const keepsNumber = caption.number === prefix + next;
    // A number that Word never showed must not push those that it did.
    const wouldShift = caption.number === '' && numbered.some(({ kind }) => kind === caption.kind);
    if (!fits(caption) || wouldShift || (unsafe.has(series(caption)) && !keepsNumber)) {
      if (caption.number !== '') losses.add('typed-caption');
      continue;
    }
    if (caption.number !== '' && !keepsNumber) losses.add('renumbered-caption');
    counts.set(caption.kind + prefix, next);
    caption.label = name(caption);
  }
  for (const caption of captions.reject) {
    const isDeleted = !shows(caption.first, 'accept') && caption.subject;
    caption.label = isDeleted ? name(caption) : twin(caption, 'accept')?.label;
  }
}

interface Targets {
  readonly view: Verdict;
  readonly captions: Views<readonly Placed[]>;
  readonly labelled: Views<readonly Placed[]>;
  /** The first tokens of the captions that keep their number. */
  readonly typed: ReadonlySet<Token>;
}

function refer(line: Line, targets: Targets): void {
  const { tokens } = line;
  const text = textOfTokens(tokens);
  const fields = fieldReferences(tokens, targets);
  // The typed reading also knows of the panel letters and the further numbers after a field.
  const typed = findTypedReferences(text).filter((found) =>
    fields.every(
      (field) =>
        !overlaps(field, found) || found.items.some(({ number }) => number === field.items[0]!.number),
    ),
  );
  const references = [...typed, ...fields.filter((field) => !typed.some((found) => overlaps(field, found)))];
  line.tokens = [...tokens];
  for (const reference of references.sort((a, b) => b.start - a.start)) {
    const [from, to] = [tokenAt(tokens, reference.start), tokenAt(tokens, reference.end)];
    const covered = tokens.slice(from, to);
    if (covered.some((token) => targets.typed.has(token) || token.style & Style.code)) continue;
    if (from === 0 && line.role.kind === 'heading' && captionLabel(tokens)) continue;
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
    const style = covered.reduce((bits, token) => bits & token.style, EMPHASIS);
    line.tokens.splice(from, to - from, { ...fused(covered, markdown), style, link: undefined });
  }
}

/** What follows a reference, as far as it decides whether the key can go without brackets. */
function after(tokens: readonly Token[], index: number): string {
  const shown = ({ text, style }: Token): string => (style & Style.subscript ? `~${text}` : text);
  return tokens
    .slice(index, index + 3)
    .map(shown)
    .join('');
}

/** Words that nobody changed must mean the same in both views, and numbers that were typed twice mean nothing. */
function labelOf(
  kind: ReferenceKind,
  number: string,
  tokens: readonly Token[],
  targets: Targets,
): string | undefined {
  const isSteady = !tokens.some(revisionIn);
  const matches = targets.captions[isSteady ? 'accept' : targets.view].filter(
    (caption) => caption.kind === kind && caption.number === number,
  );
  // A list of legends repeats the captions.
  const [label, ...others] = matches.flatMap((caption) => caption.label ?? []);
  const isInBoth = targets.labelled.reject.some((caption) => caption.label === label);
  return others.length === 0 && (isInBoth || !isSteady) ? label : undefined;
}

/** Word's REF fields to captions, in any language. Their bookmark is right even where their number is out of date. */
function fieldReferences(tokens: readonly Token[], { labelled, view }: Targets): TypedReference[] {
  const bookmarkOf = ({ content }: Token): string | undefined =>
    /^\s*REF\s+(\S+)/i.exec(content?.fields.at(-1)?.instruction ?? '')?.[1];
  const references: TypedReference[] = [];
  let end = 0;
  for (const run of runsOf(tokens, (a, b) => a.content?.fields.at(-1) === b.content?.fields.at(-1))) {
    const [start, text, bookmark] = [end, textOfTokens(run), bookmarkOf(run[0]!)];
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
