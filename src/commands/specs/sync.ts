import { DRY_RUN, PROJECT_FOLDER, type CommandGroup, type OptionSpec } from './spec.js';

const SECTIONS_FILE = {
  flags: '-c, --config <file>',
  description: 'the sections file',
  default: 'sections.yaml',
  complete: 'file',
} as const satisfies OptionSpec;
const AGAIN = {
  flags: '--again',
  description: 'also import what was imported and decided before',
} as const satisfies OptionSpec;

export const syncCommands = {
  title: 'Bring reviews back',
  commands: [
    {
      name: 'sync',
      aliases: ['sections'],
      summary: 'Bring the changes and comments of a Word file or PDF into the Markdown',
      arguments: [
        { name: '[file]', description: 'the reviewed file (default: the newest)', complete: 'document' },
        {
          name: '[sections...]',
          description: 'only these sections, by part of a name or heading',
          complete: 'section',
        },
      ],
      options: [
        SECTIONS_FILE,
        PROJECT_FOLDER,
        { flags: '--no-crossref', description: 'leave a typed "Figure 2" as text' },
        { flags: '--no-diff', description: 'print no preview of the marks' },
        { flags: '--comments-only', description: 'bring in the comments, and no changes' },
        AGAIN,
        {
          flags: '--force',
          description: 'accepted for docrev scripts: sync only adds marks, so it asks nothing',
        },
        DRY_RUN,
      ],
      examples: ['rev sync', 'rev sync reviewed.docx methods results', 'rev sync annotated.pdf'],
    },
    {
      name: 'merge',
      summary: 'Bring in the files of several reviewers, and settle their conflicts',
      arguments: [{ name: '<docx...>', description: 'the reviewed files', complete: 'document' }],
      options: [
        {
          flags: '-b, --base <file>',
          description: 'the Word file that was sent, where rev has no snapshot of it',
          complete: 'document',
        },
        {
          flags: '-o, --output <file>',
          description: 'write one Markdown file, and leave the sections alone',
          complete: 'file',
        },
        { flags: '--names <names>', description: 'who made the changes of each file, separated by commas' },
        {
          flags: '--strategy <strategy>',
          description: 'whose wording wins a conflict',
          default: 'interactive',
          choices: ['interactive', 'first', 'latest'],
        },
        {
          flags: '--diff-level <level>',
          description: 'different edits conflict within one word or one sentence',
          default: 'word',
          choices: ['word', 'sentence'],
        },
        { flags: '--sections', description: 'write into the section files (the default)' },
        AGAIN,
        DRY_RUN,
      ],
      examples: ['rev merge ana.docx ben.docx', 'rev merge ana.docx ben.docx --strategy first'],
    },
    {
      name: 'conflicts',
      summary: 'List the open conflicts between reviewers',
      examples: ['rev conflicts'],
    },
    {
      name: 'merge-resolve',
      aliases: ['mresolve'],
      summary: 'Choose a wording for each open conflict',
      options: [
        { flags: '--ours', description: 'take the first wording of each' },
        { flags: '--theirs', description: 'take the last wording of each' },
      ],
      examples: ['rev merge-resolve', 'rev merge-resolve --theirs'],
    },
    {
      name: 'verify-anchors',
      summary: "Tell how well the comments of a reviewed file fit today's text",
      arguments: [{ name: '<file>', description: 'the reviewed file', complete: 'document' }],
      options: [SECTIONS_FILE, PROJECT_FOLDER],
      examples: ['rev verify-anchors reviewed.docx'],
    },
  ],
} as const satisfies CommandGroup;
