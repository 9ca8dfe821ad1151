import { DRY_RUN, PROJECT_FOLDER, type CommandGroup } from './spec.js';

const WORD_FILE = {
  name: '<docx>',
  description: 'a Word file; .doc, .odt and .rtf need LibreOffice',
  complete: 'document',
} as const;

export const importCommands = {
  title: 'Start from Word',
  commands: [
    {
      name: 'import',
      summary: 'Make a project of a Word file, or mark its differences in one Markdown file',
      arguments: [
        WORD_FILE,
        { name: '[original]', description: 'the Markdown file to compare it with', complete: 'section' },
      ],
      options: [
        {
          flags: '-o, --output <path>',
          description:
            'the project folder (default: named after the Word file); with an original, the file to write',
          complete: 'file',
        },
        {
          flags: '-a, --author <name>',
          description: 'with an original, who made the edits that were not tracked',
          default: 'Reviewer',
        },
        { flags: '--plain', description: 'leave out the styles, page, header and footer of the Word file' },
        DRY_RUN,
      ],
      examples: [
        'rev import manuscript.docx',
        'rev import manuscript.docx --output my-paper',
        'rev import reviewed.docx methods.md -o methods-reviewed.md',
      ],
    },
    {
      name: 'extract',
      summary: 'Print the text of a Word file, with its changes accepted',
      arguments: [WORD_FILE],
      options: [
        { flags: '--marks', description: 'print Markdown, with the changes and comments as marks' },
        { flags: '-o, --output <file>', description: 'write to a file', complete: 'file' },
      ],
      examples: ['rev extract reviewed.docx --marks', 'rev extract reviewed.docx -o reviewed.txt'],
    },
    {
      name: 'split',
      summary: 'Cut a combined Markdown file back into its section files',
      arguments: [{ name: '<file>', description: 'the combined file', complete: 'file' }],
      options: [
        {
          flags: '-c, --config <file>',
          description: 'the sections and their headings (default: sections.yaml, else rev.yaml)',
          complete: 'file',
        },
        PROJECT_FOLDER,
        DRY_RUN,
      ],
      examples: ['rev split paper.md --dry-run', 'rev split paper.md'],
    },
    {
      name: 'equations',
      aliases: ['eq'],
      summary: 'List equations, or convert them between LaTeX and Word',
      arguments: [
        {
          name: '<action>',
          description:
            'list: count them; extract: a sheet of them; convert: the file as Word; from-word: as LaTeX',
          choices: ['list', 'extract', 'convert', 'from-word'],
        },
        { name: '[input]', description: 'a Markdown file, or a Word file for from-word', complete: 'file' },
      ],
      options: [{ flags: '-o, --output <file>', description: 'the file to write', complete: 'file' }],
      examples: [
        'rev equations list',
        'rev equations extract methods.md -o equations.docx',
        'rev equations from-word manuscript.docx',
      ],
    },
  ],
} as const satisfies CommandGroup;
