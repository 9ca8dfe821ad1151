// The response letter and the blank reply form, as Markdown. All that was typed in a comment stays text.
import { groupBy } from '../base/lists.js';
import type { Comment } from '../critic/marks.js';
import { escapeLineStart, escapeText } from '../markdown/escape.js';
import {
  ANONYMOUS,
  authorOf,
  nameKey,
  readMarks,
  type MarkedProject,
  type NumberedThread,
} from './marked.js';
import { resolveConfig } from '../project/config.js';
import { crossrefSettings } from '../project/crossref.js';
import { chooseJournal } from '../project/journals/journals.js';
import { builtValues } from './built-values.js';
import { Passages } from './passage.js';

export const LETTER_TITLE = 'Response to Reviewers';
/** docrev's assistant signs with this name, and its comments are the authors' own. */
const ASSISTANT = 'Claude';

export interface LetterOptions {
  /** Who signs the letter, if that is known. */
  readonly author: string | undefined;
  readonly coauthors: readonly string[];
  /** Absent to leave out the passages. */
  readonly passages: Passages | undefined;
  readonly locations: boolean;
}

export interface Letter {
  /** Without the title. */
  readonly body: string;
  readonly reviewers: readonly { name: string; comments: number; addressed: number }[];
}

/** Figures are numbered through the whole manuscript, whichever of its files were asked for. */
export function passagesOf({ project, files }: MarkedProject): Passages {
  const isWhole = project.sections.join('\n') === files.map((file) => file.name).join('\n');
  const config = resolveConfig(chooseJournal(project).layer, project.written);
  return new Passages(
    isWhole ? files : readMarks(project).files,
    crossrefSettings({ project, config }),
    builtValues(project),
  );
}

export function responseLetter(all: readonly NumberedThread[], options: LetterOptions): Letter {
  const signers = new Set(
    [ASSISTANT, ...(options.author === undefined ? [] : [options.author])].map(nameKey),
  );
  const threads = all.filter(({ root }) => !signers.has(nameKey(root.author)));
  const groups = groupBy(threads, ({ root }) => nameKey(root.author));
  const coauthors = new Set(options.coauthors.map(nameKey));
  // Whoever started a thread is a reviewer. Other repliers speak for the authors if rev.yaml lists them,
  // or, when the signer's name is unknown, unless they are called "reviewer".
  const isOurs = ({ author }: Comment): boolean => {
    const name = nameKey(author);
    const mayBeUs = options.author === undefined ? !name.includes('reviewer') : coauthors.has(name);
    return signers.has(name) || (!groups.has(name) && mayBeUs);
  };

  const byReviewer = [...groups.values()]
    .map((own) => ({ name: own[0]?.root.author ?? ANONYMOUS, own }))
    .sort((a, b) => byReviewerName(a.name, b.name));
  const reviewers = byReviewer.map(({ name, own }) => ({
    name,
    comments: own.length,
    addressed: own.filter(({ replies }) => replies.some(isOurs)).length,
  }));
  const addressed = reviewers.reduce((sum, reviewer) => sum + reviewer.addressed, 0);
  const blocks = [
    'We thank the reviewers for their comments. Our response to each point follows.',
    ...byReviewer.flatMap(({ name, own }) => [
      `## ${headingText(name)}`,
      ...own.flatMap((thread, n) => [`### Comment ${n + 1}`, ...pointOf(thread, isOurs, options), '---']),
    ]),
    '## Summary',
    `- Total comments: ${threads.length}\n- Addressed: ${addressed}\n- Pending: ${threads.length - addressed}`,
  ];
  return { body: `${blocks.join('\n\n')}\n`, reviewers };
}

function pointOf(
  thread: NumberedThread,
  isOurs: (reply: Comment) => boolean,
  options: LetterOptions,
): string[] {
  const first = thread.replies.findIndex(isOurs);
  const [raised, answers] =
    first < 0 ? [thread.replies, []] : [thread.replies.slice(0, first), thread.replies.slice(first)];
  return [
    ...(options.locations ? [`*${escapeText(thread.file.name)}:${thread.line}*`] : []),
    quotation([thread.root, ...raised].flatMap(signed)),
    ...contextOf(thread, options.passages),
    '**Response:**',
    ...answers.flatMap((reply) => (isOurs(reply) ? paragraphsOf(reply.text) : quotation(signed(reply)))),
    ...(first < 0 ? ['*[TODO: Add response]*'] : []),
  ];
}

/** A form with an empty response under each thread. The numbers are those that `rev reply` takes. */
export function replyForm(
  name: string,
  threads: readonly NumberedThread[],
  passages: Passages | undefined,
): string {
  const blocks = threads.flatMap((thread) => [
    `## Comment ${thread.number} (${headingText(authorOf(thread))})`,
    quotation([...paragraphsOf(`"${thread.root.text}"`), ...thread.replies.flatMap(signed)]),
    ...contextOf(thread, passages),
    '**Response:** ',
  ]);
  const title = `# ${headingText(name.replace(/^./u, (first) => first.toUpperCase()))} - Response to Reviewer Comments`;
  return `${[title, ...blocks].join('\n\n')}\n`;
}

function contextOf(thread: NumberedThread, passages: Passages | undefined): string[] {
  const passage = passages?.of(thread).join(' ');
  return passage ? [`*Context:* "${passage}"`] : [];
}

/** Names with "reviewer" in them come first, and Reviewer 2 before Reviewer 10. */
function byReviewerName(a: string, b: string): number {
  const rank = (name: string): number => (/reviewer/i.test(name) ? 0 : 1);
  return rank(a) - rank(b) || a.localeCompare(b, 'en', { numeric: true });
}

function signed({ author = ANONYMOUS, text }: Comment): string[] {
  const [first = '', ...rest] = paragraphsOf(text);
  return [`**${escapeText(author)}:** ${first}`.trimEnd(), ...rest];
}

/** A blank line parts paragraphs, and so does a line end unless the sentence goes on in lower case. */
function paragraphsOf(text: string): string[] {
  return text
    .replace(/(?<=\S) *\n *(?=\p{Ll})/gu, ' ')
    .split('\n')
    .map((line) => escapeLineStart(escapeText(line.trim())))
    .filter(Boolean);
}

function quotation(paragraphs: readonly string[]): string {
  return paragraphs.map((paragraph) => `> ${paragraph}`).join('\n>\n');
}

function headingText(text: string): string {
  return escapeText(text).replace(/#+$/, '\\$&');
}
