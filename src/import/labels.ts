// Gives captions their labels.
//
// A build numbers what has a label, in order. A caption gets one only where that gives it the number that it had,
// so "Figure 2" means after the import what it meant in Word, also where it stays as typed.
import { groupBy } from '../base/lists.js';
import type { Verdict } from '../critic/resolve.js';
import { escapeText } from '../markdown/escape.js';
import { isSupplementary } from '../markdown/supplement.js';
import { attach, findCaptions, type Caption } from './captions.js';
import { EMPHASIS } from './read/inline.js';
import { fused, inViews, shows, textOfTokens, VIEWS, type Views } from './tracked.js';
import type { Losses } from './losses.js';
import { fileStem, unusedName } from './names.js';
import type { TrackedSection } from './sections.js';

export interface SectionCaption extends Caption {
  readonly section: TrackedSection;
  label?: string;
  /** True when it is a legend: it stays a paragraph or a heading, and its picture or table may be anywhere. */
  isLegend?: boolean;
  /** The caption of which this one is only a copy, as in a list of legends, or a placeholder. */
  repeats?: SectionCaption;
}

const LONGEST_LABEL = 24;
const FILLER = /\b(?:a|an|the|of|in|on|for|and|to|with|by|is|are)\b/gi;
/** The words of a line that only says where a figure goes, or that it goes on. */
const PLACEHOLDER = /^(?:about|around|near|goes|here|insert|cont|continued)$/;
/** The share of the shorter caption's words that its copy has too. */
const LIKENESS = 0.7;
const STEMS = { fig: 'figure', tbl: 'table', eq: 'equation' } as const;

/** Returns every caption, also those that keep their typed number and so have no label. */
export function labelCaptions(sections: readonly TrackedSection[], losses: Losses): Views<SectionCaption[]> {
  const captions = inViews((view) =>
    sections.flatMap((section) =>
      findCaptions(section[view].blocks).map((caption): SectionCaption => ({ ...caption, section })),
    ),
  );
  chooseLabels(captions, losses);
  for (const view of VIEWS) {
    for (const caption of captions[view])
      if (caption.label && caption.isLegend) labelLegend(caption, caption.label);
      else if (caption.label) attach(caption.section[view], caption, caption.label);
  }
  return captions;
}

function chooseLabels(captions: Views<SectionCaption[]>, losses: Losses): void {
  const twin = (caption: SectionCaption, view: Verdict): SectionCaption | undefined =>
    captions[view].find(({ first, kind }) => first === caption.first && kind === caption.kind);
  const inSupplement = ({ kind, section }: SectionCaption): boolean =>
    kind !== 'eq' && isSupplementary(section.name);
  const attaches = (caption: SectionCaption): boolean =>
    VIEWS.every((view) => !shows(caption.first, view) || twin(caption, view)?.subject) &&
    (caption.number === '' || caption.number.startsWith('S') === inSupplement(caption));
  const numbered = captions.accept.filter(({ number }) => number !== '');
  for (const alike of groupBy(numbered, ({ kind, number }) => kind + number).values()) findRepeats(alike);
  const [counts, used] = [new Map<string, number>(), new Set<string>()];
  for (const caption of captions.accept.filter(({ repeats }) => !repeats)) {
    const { kind, number } = caption;
    const series = number.startsWith('S') ? 'S' : '';
    const next = (counts.get(kind + series) ?? 0) + 1;
    if (number === '') caption.label = attaches(caption) ? newLabel(caption, used) : undefined;
    else if (number === series + next && (kind !== 'eq' || attaches(caption))) {
      counts.set(kind + series, next);
      caption.label = newLabel(caption, used);
      caption.isLegend = !attaches(caption);
      if (series && !textOfTokens(caption.line.tokens).toUpperCase().includes(number))
        losses.add('supplement-number', caption.first.paragraph);
    } else losses.add('typed-caption', caption.first.paragraph);
  }
  for (const caption of captions.reject) {
    const { label, isLegend, repeats } = twin(caption, 'accept') ?? {};
    const isDeleted =
      !shows(caption.first, 'accept') &&
      caption.subject &&
      captions.accept.every((other) => other.kind !== caption.kind || other.label || other.repeats);
    Object.assign(caption, isDeleted ? { label: newLabel(caption, used) } : { label, isLegend, repeats });
  }
}

/** Of the captions with one number, the one beside its subject counts, or else the last legend with words. */
function findRepeats(alike: readonly SectionCaption[]): void {
  const wordsOf = ({ words }: SectionCaption): string[] =>
    textOfTokens(words)
      .toLowerCase()
      .match(/\p{L}{3,}/gu) ?? [];
  const saysNothing = (caption: SectionCaption): boolean =>
    wordsOf(caption).every((word) => PLACEHOLDER.test(word));
  const main =
    alike.find(({ subject }) => subject) ?? alike.findLast((caption) => !saysNothing(caption)) ?? alike[0];
  if (!main || main.kind === 'eq') return;
  for (const caption of alike.filter((other) => other !== main)) {
    const [shorter = [], longer = []] = [wordsOf(caption), wordsOf(main)].sort((a, b) => a.length - b.length);
    const isCopy = shorter.filter((word) => longer.includes(word)).length >= LIKENESS * shorter.length;
    if (saysNothing(caption) || (isCopy && !caption.subject)) caption.repeats = main;
  }
}

/** `Figure 2` becomes `[Figure 2]{#fig:map}`. */
function labelLegend({ line, first, named, number }: Caption, label: string): void {
  const start = line.tokens.indexOf(first);
  const own = line.tokens.slice(start, start + named);
  const word = escapeText(textOfTokens(own).replace(/S?[\d.‑-]*\d$/i, ''));
  const style = own.reduce((bits, token) => bits & token.style, EMPHASIS);
  const span = { ...fused(own, `[${word}${number}]{#${label}}`), style, link: undefined };
  line.tokens = line.tokens.toSpliced(start, named, span);
}

/** By the caption's first words, or by its number where those are not in Latin letters. */
function newLabel({ kind, words, number }: Caption, used: Set<string>): string {
  const stem = fileStem(textOfTokens(words).replace(FILLER, ''), LONGEST_LABEL).replace(/[^a-z\d-]/g, '');
  const name = /^[a-z].*[a-z\d]$/.test(stem) ? stem : fileStem(`${STEMS[kind]} ${number}`, LONGEST_LABEL);
  return unusedName(`${kind}:${name}`, used);
}
