// What an import cannot carry over. Each kind is counted, and reported once.
import { warning, type Diagnostic } from '../base/diagnostics.js';
import { count } from '../base/words.js';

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
    `${count(n, 'caption')} kept a typed number: no picture or table stands beside it, or a build would number it differently`,
    'Write each as ![Caption](figures/name.png){#fig:name}, then run `rev migrate`.',
  ],
  'renumbered-caption': (n) => [
    `${count(n, 'caption')} will get another number than in Word, since a build counts in order`,
  ],
  'reviewed-title-page': (n) => [
    `a change, a comment or a note keeps ${count(n, 'line')} of the title page in the Markdown, though rev.yaml has the same`,
    'Once that is settled, put rev.yaml right and delete the line, or a build prints it twice.',
  ],
} satisfies Record<string, (amount: number) => [message: string, remedy?: string]>;

type Loss = keyof typeof LOSSES;

export class Losses {
  readonly #counts = new Map<Loss, number>();

  add(loss: Loss, amount = 1): void {
    if (amount > 0) this.#counts.set(loss, (this.#counts.get(loss) ?? 0) + amount);
  }

  warnings(file: string): Diagnostic[] {
    return [...this.#counts].map(([loss, amount]) => {
      const [message, remedy] = LOSSES[loss](amount) as [string, string?];
      return warning(loss, message, { file, remedy });
    });
  }
}
