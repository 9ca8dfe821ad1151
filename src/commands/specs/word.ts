import {
  NO_SCRIPTS,
  type ArgumentSpec,
  type CommandGroup,
  type CommandSpec,
  type OptionSpec,
} from './spec.js';

const DOCX = {
  name: '<docx>',
  description: 'a Word file',
  complete: 'document',
} as const satisfies ArgumentSpec;
const OUT = {
  name: '[out]',
  description: 'the same as --output',
  complete: 'document',
} as const satisfies ArgumentSpec;
const FOLDER = {
  name: '[folder]',
  description: 'the same as --output',
  complete: 'folder',
} as const satisfies ArgumentSpec;

const output = (description: string, complete: 'file' | 'folder' = 'file') =>
  ({ flags: `-o, --output <${complete}>`, description, complete }) as const;

const author = (fallback: string) =>
  ({
    flags: '-a, --author <name>',
    description: `the name to sign with (default: yours, else ${fallback})`,
  }) as const;

const COMMENT_OPTIONS = [
  { flags: '-m, --message <text>', description: 'the comment' },
  { flags: '-s, --search <text>', description: 'the words to put it on' },
  {
    flags: '-n, --occurrence <n>',
    description: 'which place, where the words are found several times',
    type: 'count',
  },
  { flags: '--reply-to <comment>', description: 'reply to the comment with this id, or with these words' },
  author('Reviewer'),
  output('write a copy, and leave the file as it is'),
] as const satisfies readonly OptionSpec[];

const settling = <Verdict extends string>(verdict: Verdict, summary: string) =>
  ({
    name: verdict,
    summary,
    arguments: [DOCX, OUT],
    options: [
      {
        flags: '-a, --author <name>',
        description: 'only the revisions of this author; repeatable',
        type: 'repeat',
      },
      output(`the file to write (default: <name>-${verdict}ed.docx)`),
    ],
    examples: [
      `rev docx ${verdict} reviewed.docx`,
      `rev docx ${verdict} reviewed.docx -a "Ana Roe" -o clean.docx`,
    ],
  }) as const;

const DOCX_COMMANDS = [
  settling('accept', 'Write a copy with the tracked changes accepted'),
  settling('reject', 'Write a copy with the tracked changes rejected'),
  {
    name: 'compare',
    summary: 'Write a redline: the differences between two Word files as tracked changes',
    arguments: [
      { name: '<old>', description: 'the earlier version', complete: 'document' },
      { name: '<new>', description: 'the later version', complete: 'document' },
      OUT,
    ],
    options: [author('Author'), output('the file to write (default: <new>-redline.docx)')],
    examples: ['rev docx compare submitted.docx revised.docx'],
  },
  {
    name: 'unpack',
    summary: 'Unpack a Word file into a folder of readable XML',
    arguments: [DOCX, FOLDER],
    options: [output('a new or empty folder (default: named after the file)', 'folder')],
    examples: ['rev docx unpack paper.docx'],
  },
  {
    name: 'pack',
    summary: 'Pack such a folder into a Word file again',
    arguments: [
      { name: '<folder>', description: 'an unpacked Word file', complete: 'folder' },
      { ...OUT, name: '[docx]' },
    ],
    options: [
      output('the file to write (default: <folder>-packed.docx)'),
      {
        flags: '--original <docx>',
        description: 'take the parts that you did not edit from this file',
        complete: 'document',
      },
    ],
    examples: ['rev docx pack paper edited.docx --original paper.docx'],
  },
  {
    name: 'validate',
    summary: 'Find what would make Word refuse or repair a file',
    arguments: [DOCX],
    examples: ['rev docx validate edited.docx'],
  },
  {
    name: 'render',
    summary: 'Draw each page as a PNG, through LibreOffice and poppler',
    arguments: [DOCX, FOLDER],
    options: [
      output('the folder to write (default: <name>-pages)', 'folder'),
      { flags: '--dpi <n>', description: 'the resolution', type: 'count', default: 100 },
    ],
    examples: ['rev docx render paper.docx --dpi 150'],
  },
] as const satisfies readonly CommandSpec[];

export const wordCommands = {
  title: 'Work on Word files',
  commands: [
    {
      name: 'diff',
      summary: 'Show the words changed since a commit, or write them as a marked-up Word file or PDF',
      arguments: [{ name: '[ref]', description: 'a commit, tag or branch (default: the last commit)' }],
      options: [
        {
          flags: '-f, --files <files>',
          description: 'only these files, separated by commas',
          complete: 'section',
        },
        { flags: '--stat', description: 'print only the counts' },
        { flags: '--docx', description: 'write a Word file with tracked changes' },
        { flags: '--pdf', description: 'write a PDF with the changes in colour' },
        {
          flags: '--highlight',
          description: 'in the Word file, use coloured text in place of tracked changes',
        },
        author('Author'),
        NO_SCRIPTS,
        output('the file to write (default: <name>-diff-<ref>.docx or .pdf)'),
      ],
      examples: ['rev diff', 'rev diff v1 --stat', 'rev diff v1 --docx --pdf'],
    },
    {
      name: 'apply',
      summary: 'Write a Markdown file as a Word file, with its marks as tracked changes and comments',
      arguments: [
        { name: '<md>', description: 'a Markdown file with marks', complete: 'section' },
        { ...DOCX, description: 'the Word file to write' },
      ],
      options: [
        {
          flags: '--base <docx>',
          description: 'put the marks into a copy of this document',
          complete: 'document',
        },
        author('Author'),
        NO_SCRIPTS,
      ],
      examples: ['rev apply paper.md tracked.docx', 'rev apply paper.md answer.docx --base their.docx'],
    },
    {
      name: 'annotate',
      summary: 'Add a comment to a Word file, in place',
      arguments: [DOCX],
      options: COMMENT_OPTIONS,
      examples: [
        'rev annotate paper.docx -s "logged monthly" -m "Why not daily?"',
        'rev annotate paper.docx --reply-to "not daily" -m "Batteries."',
      ],
    },
    {
      name: 'comment',
      summary: 'Add comments to a Word file one after another, in place',
      arguments: [DOCX],
      options: COMMENT_OPTIONS,
      examples: ['rev comment paper.docx'],
    },
    {
      name: 'docx',
      summary: 'Accept, reject, compare, unpack, check and draw Word files',
      subcommands: DOCX_COMMANDS,
    },
  ],
} as const satisfies CommandGroup;
