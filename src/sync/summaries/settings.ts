// Edits of the title, the abstract or the keywords of rev.yaml, where no mark can stand.
// Each of the three gets one comment with its whole new wording. That is found by syncing the edits into the
// setting as if it were a section, so the author's markup and citation keys are in it.
import { lineAround } from '../../base/lines.js';
import { runsOf } from '../../base/lists.js';
import { slice, type Range } from '../../base/ranges.js';
import { resolveMarks } from '../../critic/resolve.js';
import { project as projectionOf } from '../../document/projector.js';
import { readable } from '../../document/text.js';
import { Sign } from '../../docx/stream.js';
import type { Project } from '../../project/project.js';
import { decodeTextFile } from '../../project/text-file.js';
import { applyReview, locateReview } from '../engine.js';
import type { Mapping } from '../place/mapping.js';
import type { Edit, Review } from '../review.js';
import { typingContext, type TypingSources } from '../typing-context.js';
import { WorkingCopy } from '../working-copy.js';
import { describeDifference, differencesOf } from './differences.js';
import { isGenerated, rewritten } from './generated-lines.js';
import { termsOf } from './reference-facts.js';

/** Lines of the sent text, and the comment for all edits in them. There is none if rev.yaml says so already. */
export interface EditedSetting extends Range {
  readonly remark: string | undefined;
}

const KEYWORDS_LABEL = /^key ?words\W*/i;
/** A title page is no longer than this, in lines. */
const FRONT_LINES = 60;
/** The share of a line's words that the setting must have. The author may have reworded it since. */
const SHARED = 0.6;
/** A longer list of differences says no more than the wording does. */
const LISTED = 12;

export async function editedSettings(
  project: Project,
  mapping: Mapping,
  sources: TypingSources,
): Promise<EditedSetting[]> {
  const { review } = mapping;
  const { text } = review.sent;
  const front: Range[] = [];
  for (let at = 0, lines = 0; at < text.length && lines < FRONT_LINES; at = lineAround(text, at).end, lines++)
    if (isGenerated(mapping, lineAround(text, at))) front.push(lineAround(text, at));
  if (!review.edits.some((edit) => front.some((line) => isIn(line, edit)))) return [];

  const { title, abstract = '', keywords } = project.config;
  const values = { title, abstract, keywords: keywords.join(', ') };
  const found: EditedSetting[] = [];
  for (const [name, value] of Object.entries(values)) {
    const free = front.filter((line) => !found.some((other) => isIn(other, line)));
    const lines = Object.hasOwn(project.written, name) ? linesOf(text, free, name, value) : undefined;
    const edits = review.edits.filter((edit) => lines && isIn(lines, edit) && (!edit.remark || edit.kind));
    if (!lines || edits.length === 0) continue;
    const own = { ...review, edits: edits.filter(({ kind }) => !kind), threads: [] };
    const wording = (await synced(project, own, lines, value, sources)) ?? asInWord(text, lines, edits);
    found.push({ ...lines, remark: describe(name, value.trim(), wording.trim(), edits) });
  }
  return found;
}

/** What is typed at the start of the next line is that line's, unless it is whole paragraphs. */
export function isIn(lines: Range, edit: Range & Partial<Pick<Edit, 'typed'>>): boolean {
  const addsParagraphs = edit.typed?.at(-1)?.text === Sign.lineEnd;
  return lines.start <= edit.start && edit.end <= lines.end && (edit.start < lines.end || addsParagraphs);
}

/** The neighbouring lines that show most of the setting. */
function linesOf(sent: string, lines: readonly Range[], name: string, value: string): Range | undefined {
  const terms = new Set(termsOf(projectionOf([value]).text));
  const termsIn = (range: Range): string[] => termsOf(slice(sent, range).replace(KEYWORDS_LABEL, ''));
  const shared = (range: Range): number => termsIn(range).filter((term) => terms.has(term)).length;
  const isLabelled = (line: Range): boolean => KEYWORDS_LABEL.test(slice(sent, line));
  const showing = lines.filter((line) => {
    if (isLabelled(line) || name === 'keywords') return isLabelled(line) && name === 'keywords';
    return shared(line) > 0 && shared(line) >= SHARED * termsIn(line).length;
  });
  return runsOf(showing, (a, b) => name === 'abstract' && a.end === b.start)
    .flatMap((run) => run.slice(0, 1).map(({ start }) => ({ start, end: run.at(-1)?.end ?? start })))
    .filter((range) => name === 'keywords' || 2 * shared(range) >= terms.size)
    .sort((a, b) => shared(b) - shared(a))[0];
}

/** The setting with the edits made, unless one of them cannot be. */
async function synced(
  project: Project,
  review: Review,
  lines: Range,
  value: string,
  sources: TypingSources,
): Promise<string | undefined> {
  const section = { ...decodeTextFile('rev.yaml', Buffer.from(`${value.trim()}\n`)), name: 'rev.yaml' };
  const copy = new WorkingCopy(project, [section]);
  const text = Sign.lineEnd.repeat(lines.start) + slice(review.sent.text, lines);
  const generated = review.sent.generated.filter((range) => isIn(lines, range));
  const found = locateReview(copy, { ...review, sent: { ...review.sent, text, generated } });
  const typing = await typingContext(copy, found.mapping, { ...sources, crossref: false });
  const { landed } = applyReview(copy, found, typing, { again: true });
  if (landed.some(({ kind }) => kind === 'suggestion')) return undefined;
  return resolveMarks(copy.current[0]?.text ?? '', { changes: 'accept', comments: 'drop' });
}

function asInWord(sent: string, lines: Range, edits: readonly Edit[]): string {
  const paragraphs = rewritten(sent, lines, edits).replace(KEYWORDS_LABEL, '').split(Sign.lineEnd);
  return paragraphs.map(readable).filter(Boolean).join('\n\n');
}

function describe(name: string, old: string, wording: string, edits: readonly Edit[]): string | undefined {
  const differences = differencesOf(old, wording);
  if (differences.length === 0) return undefined;
  const [, ...others] = new Set(edits.flatMap(({ by }) => by.map(({ author }) => author)));
  const together = others.length > 0 ? `, with ${others.join(' and ')},` : '';
  const listed =
    differences.length <= LISTED
      ? differences.map(describeDifference).join(', ')
      : `${differences.length} changes`;
  return `Suggests${together} ${listed} in the ${name}. In rev.yaml it would read: “${wording}”`;
}
