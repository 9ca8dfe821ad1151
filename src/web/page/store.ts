// All that the page knows. The manuscript is the server's last word; the rest is what the reader has chosen.
import { computed, signal } from '@preact/signals';
import type { Notice, PageState, ReviewItem, PageSection, ViewName } from '../protocol.js';

export interface ItemInSection {
  readonly item: ReviewItem;
  readonly section: PageSection;
}

/** What a notice's button does. */
export type Offer = 'undo' | 'undo-anyway';

const COLOURS = 8;

export const page = signal<PageState | undefined>(undefined);
export const view = signal<ViewName>('marks');
/** Why the page may be out of date: rev has stopped, or the project cannot be read. */
export const trouble = signal<string | undefined>(undefined);
export const notice = signal<(Notice & { offer?: Offer }) | undefined>(undefined);
/** What rev is busy with, for work that takes seconds. */
export const working = signal<string | undefined>(undefined);
export const dialog = signal<'keys' | { onSigned: () => void } | undefined>(undefined);
export const isDrawerOpen = signal(false);

export const hiddenAuthors = signal<ReadonlySet<string>>(new Set());
export const hiddenTypes = signal<ReadonlySet<ReviewItem['type']>>(new Set(['resolved']));
export const selectedKey = signal<string | undefined>(undefined);
/** The card under the pointer, whose words light up. */
export const hovered = signal<ItemInSection | undefined>(undefined);

/** The view that the sections are in, which follows `view` once rev has answered. */
export const shownView = computed(() => page.value?.view);
export const user = computed(() => page.value?.user);
export const entries = computed(
  () => page.value?.sections.flatMap((section) => [...entriesIn(section).values()]) ?? [],
);
export const shownEntries = computed(() => entries.value.filter(({ item }) => isShown(item)));
export const selected = computed(() => shownEntries.value.find(({ item }) => item.key === selectedKey.value));

const entriesBySection = new WeakMap<PageSection, ReadonlyMap<number, ItemInSection>>();

/** By their start, which is how runs name them. The objects last as long as the section, so unchanged cards are not drawn again. */
export function entriesIn(section: PageSection): ReadonlyMap<number, ItemInSection> {
  const known =
    entriesBySection.get(section) ?? new Map(section.items.map((item) => [item.start, { item, section }]));
  entriesBySection.set(section, known);
  return known;
}

export function isShown({ type, authors }: ReviewItem): boolean {
  return !hiddenTypes.value.has(type) && authors.some((author) => !hiddenAuthors.value.has(author));
}

const colours = new Map<string, number>();

/** The class of a person's colour. It is given at first sight, and kept when others come and go. */
export function colourOf(author = ''): string {
  const index = colours.get(author) ?? colours.size;
  colours.set(author, index);
  return `by-${index % COLOURS}`;
}

export function reviewersOf(all: readonly ItemInSection[]): string[] {
  const names = new Set(all.flatMap(({ item }) => item.authors));
  return [...names].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

export function toggled<T>(set: ReadonlySet<T>, member: T): Set<T> {
  const result = new Set(set);
  if (!result.delete(member)) result.add(member);
  return result;
}
