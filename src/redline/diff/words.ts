// The words added and removed between two versions, section by section.
// Pending marks count as accepted. Wrapping, emphasis and comments do not count.
import { align, gapsBetween, withoutCoincidences, type Gap } from '../../base/align.js';
import { slice, type Range } from '../../base/ranges.js';
import { singleSpaced } from '../../base/text.js';
import { wordsIn } from '../../checks/word-count.js';
import { resolvedView } from '../../critic/resolve.js';
import { project as projectText } from '../../document/projector.js';
import { Sign } from '../../docx/stream.js';
import { CONFIG_FILE, readSections, type Project, type Section } from '../../project/project.js';
import { SECTIONS_FILE } from '../../project/sections.js';
import { wholeWords } from '../../document/text.js';
import { formerBytes, picturesOf, type Version } from './version.js';

export interface Excerpt {
  readonly before: string;
  readonly removed: string;
  readonly added: string;
  readonly after: string;
}

export interface SectionDiff {
  readonly file: string;
  readonly status: 'added' | 'removed' | 'renamed' | 'changed';
  /** Its former name. */
  readonly from?: string;
  readonly added: number;
  readonly removed: number;
  readonly changes: readonly Excerpt[];
}

export interface ManuscriptDiff {
  readonly files: readonly SectionDiff[];
  readonly added: number;
  readonly removed: number;
  /** True when the sections that both versions have are in another order. */
  readonly reordered: boolean;
  /** The settings, bibliographies and pictures that differ. */
  readonly otherFiles: readonly string[];
}

/** How many characters on either side of a change are searched for the words to show with it. */
const CONTEXT = 80;
/** A few whole words of the same paragraph. */
const BEFORE = /(?:[^\s]* ){0,4}[^\s]*$/;
const AFTER = /^[^\s]*(?: [^\s]+){0,4}/;

/** With `named` sections, only those are compared. */
export async function diffWords(
  project: Project,
  old: Version,
  named?: readonly Section[],
): Promise<ManuscriptDiff> {
  const sections = named ?? readSections(project);
  const isIn = (list: readonly Section[], { name }: Section): boolean =>
    list.some((other) => other.name === name);
  const gone = old.sections.filter((section) => !isIn(sections, section));
  const order: number[] = [];
  const files = sections.flatMap((section): SectionDiff | [] => {
    const former = old.sections.find(({ name }) => name === section.name) ?? takeRenamed(gone, section);
    if (former) order.push(old.sections.indexOf(former));
    if (former?.name === section.name && sameLines(former.text, section.text)) return [];
    const status = !former ? 'added' : former.name === section.name ? 'changed' : 'renamed';
    const from = status === 'renamed' ? { from: former!.name } : {};
    return { file: section.name, status, ...from, ...compareTexts(former?.text ?? '', section.text) };
  });
  for (const { name, text } of gone) files.push({ file: name, status: 'removed', ...compareTexts(text, '') });
  const total = (key: 'added' | 'removed'): number => files.reduce((sum, file) => sum + file[key], 0);
  return {
    files,
    added: total('added'),
    removed: total('removed'),
    reordered: order.some((index, n) => index < (order[n - 1] ?? 0)),
    otherFiles: named ? [] : await otherChanges(project, old, sections),
  };
}

function sameLines(a: string, b: string): boolean {
  return a.replaceAll('\r\n', '\n') === b.replaceAll('\r\n', '\n');
}

/** A section that is gone was renamed to this one if most of its words are here. */
function takeRenamed(gone: Section[], section: Section): Section | undefined {
  const index = gone.findIndex(({ text }) => {
    const { added, removed } = compareTexts(text, section.text);
    return added + removed < wordsIn(shownText(text));
  });
  return index < 0 ? undefined : gone.splice(index, 1)[0];
}

function compareTexts(old: string, current: string): Pick<SectionDiff, 'added' | 'removed' | 'changes'> {
  const [a, b] = [shownText(old), shownText(current)];
  const gaps = gapsBetween(withoutCoincidences(align(a, b), a, b), a.length, b.length).map((gap) =>
    toWholeLines(gap, a, b),
  );
  const words = (text: string, range: Range): number =>
    range.start < range.end ? wordsIn(slice(text, wholeWords(text, range))) : 0;
  const changes = gaps.map((gap) => ({
    before: b.slice(Math.max(0, gap.b.start - CONTEXT), gap.b.start).match(BEFORE)![0],
    removed: slice(a, gap.a),
    added: slice(b, gap.b),
    after: (slice(b, gap.b) || slice(a, gap.a)).endsWith('\n')
      ? ''
      : b.slice(gap.b.end, gap.b.end + CONTEXT).match(AFTER)![0],
  }));
  return {
    added: gaps.reduce((sum, gap) => sum + words(b, gap.b), 0),
    removed: gaps.reduce((sum, gap) => sum + words(a, gap.a), 0),
    changes,
  };
}

/** A paragraph that comes or goes reads better with its own full stop than with that of the one before. */
function toWholeLines(gap: Gap, a: string, b: string): Gap {
  if (gap.a.start < gap.a.end && gap.b.start < gap.b.end) return gap;
  const [text, range] = gap.a.start < gap.a.end ? [a, gap.a] : [b, gap.b];
  const tail = /^[^\p{L}\p{N}\n]*\n/u.exec(slice(text, range))?.[0] ?? '';
  const shift = a.startsWith(tail, gap.a.end) && b.startsWith(tail, gap.b.end) ? tail.length : 0;
  const moved = ({ start, end }: Range): Range => ({ start: start + shift, end: end + shift });
  return { a: moved(gap.a), b: moved(gap.b) };
}

/** A line for each paragraph and cell. Citations and equations show as they are written. */
function shownText(markdown: string): string {
  const { text } = resolvedView(markdown);
  const lines = projectText([text]).lines.map(({ leaves }) =>
    leaves
      .map((leaf) => {
        if (leaf.kind !== 'atom') return leaf.text.replaceAll(Sign.lineBreak, ' ');
        if (leaf.inline.kind === 'image') return leaf.inline.target;
        return leaf.text === Sign.note ? '' : singleSpaced(slice(text, leaf));
      })
      .join(''),
  );
  return lines.flatMap((line) => (line ? `${line}\n` : [])).join('');
}

async function otherChanges(project: Project, old: Version, sections: readonly Section[]): Promise<string[]> {
  const pictures = sections.flatMap(({ name, text }) => picturesOf({ name, text: resolvedView(text).text }));
  const settings = [CONFIG_FILE, SECTIONS_FILE, ...project.config.bibliography, ...old.config.bibliography];
  const changed: string[] = [];
  for (const name of new Set([...settings, ...pictures.flatMap(({ paths }) => paths)])) {
    if (await formerBytes(project.root, old.commit, name)) changed.push(name);
  }
  return changed;
}
