// What an import cannot carry over. Each kind is counted, and reported once with its places.
import { warning, type Diagnostic } from '../base/diagnostics.js';
import type { Place } from '../base/lines.js';
import { count } from '../base/words.js';
import type { XmlElement } from '../docx/xml.js';

const LOSSES = {
  'dropped-chart': (n) => [
    `${count(n, 'chart, diagram or linked picture', 'charts, diagrams or linked pictures')} could not be carried over`,
    'Save each as a picture in figures/, and put it where the Markdown says "missing picture".',
  ],
  'dropped-contents': () => [
    'the table of contents was left out',
    'Build with --toc to get one that is up to date.',
  ],
  'dropped-page-text': () => [
    'page headers and footers were left out',
    'Set `header` and `footer` under `docx` or `pdf` in rev.yaml.',
  ],
  'embedded-object': (n) => [
    `${count(n, 'embedded object')}, such as a MathType equation or a worksheet, came over as a picture`,
    'Convert equations to Office Math in Word and import again, or retype them.',
  ],
  'picture-format': (n) => [
    `${count(n, 'picture')} in figures/ cannot go into a PDF or a web page, unless it is EMF, WMF or BMP and LibreOffice is installed`,
    'Save a PNG of the same name beside each.',
  ],
  'nested-table': (n) => [`${count(n, 'table')} inside a cell or a note became paragraphs`],
  'unresolved-citation': (n) => [
    `${count(n, 'citation')} stayed as typed for lack of readable data, and so did the reference list`,
    'Add the works to the bibliography, and cite them as [@key].',
  ],
  'edited-citation': (n) => [
    `${count(n, 'citation')} had been reworded by hand in Word, and will read as the citation style has it`,
    'Compare them after a build. `[-@key]` leaves out the authors, and `[see @key, p. 3]` adds words.',
  ],
  'typed-caption': (n) => [
    `${count(n, 'caption')} kept a typed number, since a build, which counts in order, would give another`,
    'Put the captions in order and give each a label, as in [Figure 2]{#fig:name}. Then run `rev migrate`.',
  ],
  'reworded-reference': (n) => [
    `${count(n, 'reference')} will read otherwise than typed, since a build has one word for figures, one for tables and one for equations`,
    'The words are under `crossref` in rev.yaml.',
  ],
  'supplement-number': (n) => [
    `the number of ${count(n, 'supplementary caption')} gains an S, as in "Figure S1", and so do the references`,
  ],
  'list-format': (n) => [`the numbers of ${count(n, 'list item')} became digits`],
  'private-character': (n) => [
    `a character that only its own font can show stands in ${count(n, 'place')}`,
    'Type its Unicode form instead.',
  ],
  'reviewed-title-page': (n) => [
    `a change, a comment or a note keeps ${count(n, 'line')} of the title page in the Markdown, though rev.yaml has the same`,
    'Once that is settled, put rev.yaml right and delete the line, or a build prints it twice.',
  ],
} satisfies Record<string, (amount: number) => [message: string, remedy?: string]>;

type Loss = keyof typeof LOSSES;

/** `paragraphs` are `w:p` elements. */
interface Tally {
  amount: number;
  readonly paragraphs: Set<XmlElement>;
}

/** More places than this are only counted. */
const MOST_PLACES = 12;

export class Losses {
  readonly #known = new Map<Loss, Tally>();
  readonly #unread = new Map<string, Set<XmlElement>>();

  /** `where` is the paragraph of one case, or else the number of cases. */
  add(loss: Loss, where: number | { readonly element: XmlElement } = 1): void {
    const tally = this.#known.get(loss) ?? { amount: 0, paragraphs: new Set() };
    tally.amount += typeof where === 'number' ? where : 1;
    if (typeof where === 'object') tally.paragraphs.add(where.element);
    if (tally.amount > 0) this.#known.set(loss, tally);
  }

  /** Something in the XML that has no form in Markdown. */
  addUnread(called: string, paragraph: XmlElement): void {
    this.#unread.set(called, (this.#unread.get(called) ?? new Set()).add(paragraph));
  }

  /** `file` is the Word file. */
  warnings(
    file: string,
    placeOf: (paragraph: XmlElement) => Place | undefined = () => undefined,
  ): Diagnostic[] {
    const placed = (message: string, paragraphs: Iterable<XmlElement>): string => {
      const places = [
        ...new Set(
          [...paragraphs].flatMap((own) => placeOf(own) ?? []).map((place) => `${place.file}:${place.line}`),
        ),
      ];
      const more = places.length > MOST_PLACES ? ` and ${places.length - MOST_PLACES} more` : '';
      return places.length > 0 ? `${message} (${places.slice(0, MOST_PLACES).join(', ')}${more})` : message;
    };
    const known = [...this.#known].map(([loss, { amount, paragraphs }]) => {
      const [message, remedy] = LOSSES[loss](amount) as [string, string?];
      return warning(loss, placed(message, paragraphs), { file, remedy });
    });
    const unread = [...this.#unread].map(([called, paragraphs]) =>
      warning(
        'not-carried',
        placed(`${called} was left out in ${count(paragraphs.size, 'paragraph')}`, paragraphs),
        { file },
      ),
    );
    return [...known, ...unread];
  }
}
