// Gives captions their labels.
//
// A build numbers what has a label, in order. So a caption keeps its typed number
// wherever a label would give two things one number, or put a supplementary figure in the main series.
import type { Verdict } from '../critic/resolve.js';
import { isSupplementary } from '../project/project.js';
import { attach, findCaptions, type Caption } from './captions.js';
import { inViews, shows, textOfTokens, VIEWS, type Views } from './tracked.js';
import type { Losses } from './losses.js';
import { fileStem, unusedName } from './names.js';
import type { TrackedSection } from './sections.js';

export interface SectionCaption extends Caption {
  readonly section: TrackedSection;
  label?: string;
}

const LONGEST_LABEL = 24;
const FILLER = /\b(?:a|an|the|of|in|on|for|and|to|with|by|is|are)\b/gi;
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
      if (caption.label) attach(caption.section[view], caption, caption.label);
  }
  return captions;
}

function chooseLabels(captions: Views<SectionCaption[]>, losses: Losses): void {
  const twin = (caption: SectionCaption, view: Verdict): SectionCaption | undefined =>
    captions[view].find(({ first, kind }) => first === caption.first && kind === caption.kind);
  const inSupplement = ({ kind, section }: SectionCaption): boolean =>
    kind !== 'eq' && isSupplementary(section.name);
  const fits = (caption: SectionCaption): boolean =>
    VIEWS.every((view) => !shows(caption.first, view) || twin(caption, view)?.subject) &&
    (caption.number === '' || caption.number.startsWith('S') === inSupplement(caption));
  const series = ({ kind, number }: SectionCaption): string => kind + (number.startsWith('S') ? 'S' : '');
  const numbered = captions.accept.filter(({ number }) => number !== '');
  const unsafe = new Set(numbered.filter((caption) => !fits(caption)).map(series));
  const [counts, used] = [new Map<string, number>(), new Set<string>()];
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
    caption.label = newLabel(caption, used);
  }
  for (const caption of captions.reject) {
    const isDeleted = !shows(caption.first, 'accept') && caption.subject;
    caption.label = isDeleted ? newLabel(caption, used) : twin(caption, 'accept')?.label;
  }
}

/** By the caption's first words, or by its number where those are not in Latin letters. */
function newLabel({ kind, words, number }: Caption, used: Set<string>): string {
  const stem = fileStem(textOfTokens(words).replace(FILLER, ''), LONGEST_LABEL).replace(/[^a-z\d-]/g, '');
  const name = /^[a-z].*[a-z\d]$/.test(stem) ? stem : fileStem(`${STEMS[kind]} ${number}`, LONGEST_LABEL);
  return unusedName(`${kind}:${name}`, used);
}
