// What `rev new` can start from. A value in rev.yaml beats a journal's, so a template sets only
// what makes it that template, and shows the rest as comments.

export interface Template {
  readonly description: string;
  /** File names without `.md`, in order. */
  readonly sections: readonly string[];
  /** The text of sections that hold more than their title. */
  readonly texts?: Readonly<Record<string, string>>;
  /** Absent for a project without references.bib, folders and .gitignore. */
  readonly bibliography?: string;
  readonly folders?: readonly string[];
  readonly files?: Readonly<Record<string, Uint8Array>>;
  /** The end of rev.yaml. */
  readonly settings?: string;
  /** The lines of .gitignore for LaTeX's files. */
  readonly ignore?: readonly string[];
}

const IMRAD = ['introduction', 'methods', 'results', 'discussion'];

const SAMPLE_ENTRY = `% Cite an entry as [@example2024]. \`rev doi add DOI\` adds one.
@article{example2024,
  author  = {Author, First and Author, Second},
  title   = {The title of an example article},
  journal = {Journal Name},
  year    = {2024},
  volume  = {1},
  pages   = {1--10}
}
`;

const R_ENTRY = `@manual{R2024,
  author       = {{R Core Team}},
  title        = {{R}: A Language and Environment for Statistical Computing},
  organization = {R Foundation for Statistical Computing},
  address      = {Vienna, Austria},
  year         = {2024},
  url          = {https://www.R-project.org/}
}
`;

/** Four bars on two axes, as a PNG. */
const SAMPLE_FIGURE =
  'iVBORw0KGgoAAAANSUhEUgAAAlgAAAFAAQMAAABaxZD0AAAABlBMVEX///9aeKAF2SgOAAAAf0lEQVR42u3MsQkAIAwAwew/rRtoJYJgoQgKue//IiRJeSosFovFYvXqiMVisVgsFovFYrFYLBaLxWKxvrDml8VisVgsFiuLtbBZLBaLxWKxWCwWi8V6Yu2+LBaLxWKxWCwWi8VisVgsFovFYrFYLBaLxWKxWAdWvdDvliTlrgFkLaSlJGUnbwAAAABJRU5ErkJggg==';

const JOURNAL_HINTS = `# journal: nature        # its citation style and layout; \`rev profiles\` lists them
# csl: apa               # \`rev profiles --list-csl\` lists the styles

# Whatever you set below wins over the journal.
`;

const USUAL_SETTINGS = `${JOURNAL_HINTS}# crossref:
#   figPrefix: [Fig., Figs.]
# pdf:
#   fontsize: 12pt
#   geometry: margin=1in
#   linestretch: 1.5
# docx:
#   reference: template.docx
#   lineNumbers: true
`;

export const TEMPLATES: Readonly<Record<string, Template>> = {
  paper: {
    description: 'A research paper',
    sections: IMRAD,
    bibliography: SAMPLE_ENTRY,
    folders: ['figures'],
    settings: USUAL_SETTINGS,
  },
  minimal: { description: 'One file, and nothing else', sections: ['content'] },
  thesis: {
    description: 'A thesis in numbered chapters',
    sections: [
      'abstract',
      'introduction',
      'literature',
      'methods',
      'results',
      'discussion',
      'conclusion',
      'appendix',
    ],
    texts: {
      abstract: '# Abstract {-}\n',
      literature: '# Literature Review\n',
      appendix: '# Appendix {-}\n',
    },
    bibliography: '',
    folders: ['figures', 'tables'],
    settings: `# These values win over those of a journal.
pdf:
  documentclass: report
  fontsize: 11pt
  geometry: margin=1in
  linestretch: 2
  numbersections: true
`,
  },
  latex: {
    description: 'A paper with equations, a figure and a table, for LaTeX output',
    sections: IMRAD,
    texts: {
      methods: `# Methods

We fitted the model in @eq:model with R [@R2024].

$$y_i = \\beta_0 + \\beta_1 x_i + \\varepsilon_i$$ {#eq:model}
`,
      results: `# Results

@fig:example shows the groups, and @tbl:example gives the estimates.

![Replace this figure with your own.](figures/example.png){#fig:example width=70%}

| Parameter | Estimate | SE   |
|:----------|---------:|-----:|
| $\\beta_0$ |     1.20 | 0.31 |
| $\\beta_1$ |     0.45 | 0.08 |

: Replace this table with your own. {#tbl:example}
`,
    },
    bibliography: R_ENTRY,
    folders: ['figures', 'tables'],
    files: { 'figures/example.png': Buffer.from(SAMPLE_FIGURE, 'base64') },
    ignore: ['*.aux', '*.bbl', '*.blg', '*.fdb_latexmk', '*.fls', '*.log', '*.out', '*.synctex.gz', '*.toc'],
    settings: `${JOURNAL_HINTS}pdf:
  classoption: [a4paper]
  numbersections: true
  # documentclass: article
  # fontsize: 11pt
  # geometry: margin=2.5cm
  # linestretch: 1.5
  # header-includes: |
  #   \\usepackage{siunitx}
tex:
  standalone: true
`,
  },
  review: {
    description: 'A review article',
    sections: ['introduction', 'section1', 'section2', 'section3', 'synthesis', 'conclusion'],
    bibliography: '',
    folders: ['figures'],
    settings: USUAL_SETTINGS,
  },
  apa: {
    description: 'A double-spaced paper with APA citations',
    sections: ['abstract', 'introduction', 'method', 'results', 'discussion'],
    texts: { method: '# Method\n\n## Participants\n\n## Materials\n\n## Procedure\n' },
    bibliography: SAMPLE_ENTRY,
    folders: ['figures'],
    settings: `# These values win over those of a journal.
csl: apa
crossref:
  figPrefix: [Figure, Figures]
pdf:
  fontsize: 12pt
  geometry: margin=1in
  linestretch: 2
docx:
  linestretch: 2
`,
  },
};
