import { DRY_RUN, SECTION_FILES, type ArgumentSpec, type CommandGroup, type OptionSpec } from './spec.js';

const FILE = {
  name: '[file]',
  description: 'one Markdown file, with numbers of its own (default: the whole manuscript)',
  complete: 'section',
} as const satisfies ArgumentSpec;
const FILE_OR_WORD = {
  ...FILE,
  description: 'one Markdown or Word file, with numbers of its own (default: the whole manuscript)',
} as const satisfies ArgumentSpec;
const SECTION = {
  name: '[section]',
  description: 'a file name or main heading, or part of one',
  complete: 'section',
} as const satisfies ArgumentSpec;
const SIGNATURE = {
  flags: '-a, --author <name>',
  description: 'your name (default: `rev config user`)',
} as const satisfies OptionSpec;
const NO_CONTEXT = {
  flags: '--no-context',
  description: 'leave out the passages',
} as const satisfies OptionSpec;

const numbers = (noun: string) =>
  ({ flags: '-n, --number <n>', description: `the ${noun}, such as 2 or 1,3,5-7`, type: 'numbers' }) as const;

const nth = (end: string) =>
  ({
    flags: '-n, --number <n>',
    description: `the nth pending comment from the ${end}`,
    type: 'count',
    default: 1,
  }) as const;

const verdict = <Name extends string>(name: Name) =>
  ({
    name,
    arguments: [FILE],
    options: [
      numbers(`changes to ${name}`),
      { flags: '-a, --all', description: `${name} every change` },
      { flags: '--author <name>', description: `${name} the changes of one reviewer` },
      DRY_RUN,
    ],
    examples: [`rev ${name}`, `rev ${name} methods.md -n 1,3`, `rev ${name} --author Ana`, `rev ${name} -a`],
  }) as const;

export const reviewCommands = {
  title: 'Answer reviews',
  commands: [
    {
      name: 'status',
      aliases: ['s'],
      summary: 'Count pending changes and comments, and show the next step',
      arguments: [FILE_OR_WORD],
      examples: ['rev', 'rev status methods.md --json'],
    },
    {
      name: 'review',
      summary: 'Go through the changes one by one, or with --web through the whole review in a browser',
      arguments: [FILE],
      options: [
        { flags: '-w, --web', description: 'serve the review page on this computer, and open it' },
        {
          flags: '--port <number>',
          description: 'the port of the page (default: any free one)',
          type: 'count',
        },
        { flags: '--no-open', description: 'only print the address of the page' },
      ],
      examples: ['rev review --web', 'rev review', 'rev review methods.md'],
    },
    {
      ...verdict('accept'),
      aliases: ['a'],
      summary: 'Accept changes, or list them with their numbers',
    },
    {
      ...verdict('reject'),
      aliases: ['x'],
      summary: 'Reject changes, or list them with their numbers',
    },
    {
      name: 'comments',
      aliases: ['c'],
      summary: 'List, export or go through the comments',
      arguments: [FILE_OR_WORD],
      options: [
        { flags: '-p, --pending', description: 'only comments that are not resolved' },
        { flags: '-r, --resolved', description: 'only resolved comments' },
        {
          flags: '-a, --author <name>',
          description: 'only comments by this author; with -i or -t, your name',
        },
        { flags: '-e, --export <csvFile>', description: 'write them as CSV', complete: 'file' },
        { flags: '-i, --interactive', description: 'reply and resolve with single keys' },
        { flags: '-t, --tui', description: 'as -i, on the full screen' },
      ],
      examples: [
        'rev comments -p',
        'rev comments methods.md -a Ana',
        'rev comments -e comments.csv',
        'rev comments -t',
      ],
    },
    {
      name: 'reply',
      summary: 'Reply to comments',
      arguments: [FILE],
      options: [
        { flags: '-m, --message <text>', description: 'the reply (default: ask for each)' },
        numbers('comments to reply to'),
        SIGNATURE,
        { flags: '--all', description: 'reply to every pending comment that awaits you' },
        DRY_RUN,
      ],
      examples: ['rev reply -n 1 -m "Added a source."', 'rev reply methods.md', 'rev reply --all -m "Done."'],
    },
    {
      name: 'resolve',
      aliases: ['r'],
      summary: 'Mark comments as resolved',
      arguments: [FILE],
      options: [
        numbers('comments to resolve'),
        { flags: '-a, --all', description: 'resolve every comment' },
        { flags: '-u, --unresolve', description: 'make them pending again' },
        DRY_RUN,
      ],
      examples: ['rev resolve -n 1,2,3', 'rev resolve methods.md -a', 'rev resolve -u -n 2'],
    },
    {
      name: 'next',
      aliases: ['n'],
      summary: 'Show the first pending comment',
      arguments: [FILE],
      options: [nth('start')],
      examples: ['rev next', 'rev next -n 2'],
    },
    {
      name: 'prev',
      aliases: ['p'],
      summary: 'Show the last pending comment',
      arguments: [FILE],
      options: [nth('end')],
      examples: ['rev prev', 'rev prev methods.md -n 2'],
    },
    {
      name: 'first',
      summary: 'Show the first comment, resolved or not',
      arguments: [SECTION],
      examples: ['rev first', 'rev first methods'],
    },
    {
      name: 'last',
      summary: 'Show the last comment, resolved or not',
      arguments: [SECTION],
      examples: ['rev last', 'rev last methods'],
    },
    {
      name: 'todo',
      aliases: ['t'],
      summary: 'List the pending comments',
      arguments: [FILE],
      options: [{ flags: '--by-author', description: 'group them by author, not by file' }],
      examples: ['rev todo', 'rev todo --by-author'],
    },
    {
      name: 'response',
      summary: 'Write a point-by-point letter to the reviewers',
      arguments: [SECTION_FILES],
      options: [
        {
          flags: '-o, --output <file>',
          description: 'a .md, .docx or .pdf file, or - to print it (default: response-letter.md)',
          complete: 'file',
        },
        SIGNATURE,
        NO_CONTEXT,
        { flags: '--no-location', description: 'leave out file names and lines' },
        { flags: '--force', description: 'replace a letter that was edited, without asking' },
      ],
      examples: ['rev response', 'rev response -o response.docx --no-location'],
    },
    {
      name: 'reply-doc',
      aliases: ['rd'],
      summary: 'Write a form with a blank response under each comment',
      arguments: [FILE],
      options: [
        {
          flags: '-o, --output <file>',
          description: 'the form (default: <name>_reply.md)',
          complete: 'file',
        },
        NO_CONTEXT,
        { flags: '--force', description: 'replace an existing form' },
      ],
      examples: ['rev reply-doc methods.md'],
    },
    {
      name: 'strip',
      summary: 'Print the Markdown without its marks',
      arguments: [FILE],
      options: [
        { flags: '-o, --output <file>', description: 'write it to a file', complete: 'file' },
        { flags: '-c, --keep-comments', description: 'keep comments and their highlights' },
        { flags: '--accept', description: 'accept all changes (the default)' },
        { flags: '--reject', description: 'reject all changes' },
      ],
      examples: ['rev strip methods.md', 'rev strip methods.md --reject -o before.md'],
    },
    {
      name: 'batch',
      summary: 'Run status, comments, resolve or strip on many files',
      arguments: [
        {
          name: '<command>',
          description: 'resolve and strip change the files in place',
          choices: ['status', 'comments', 'resolve', 'strip'],
        },
        {
          name: '[patterns...]',
          description: 'files, or names with * and ? (default: the sections)',
          complete: 'section',
        },
      ],
      options: [
        { flags: '-a, --all', description: 'take every Markdown file, generated ones too' },
        { flags: '--parallel', description: 'has no effect' },
        DRY_RUN,
      ],
      examples: ['rev batch status', 'rev batch strip "supp*.md" --dry-run'],
    },
  ],
} as const satisfies CommandGroup;
