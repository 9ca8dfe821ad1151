import { DRY_RUN, SECTION_FILES, type CommandGroup, type OptionSpec } from './spec.js';

const FIX = {
  flags: '--fix',
  description: 'make the fixes that are safe; `rev undo` takes them back',
} as const satisfies OptionSpec;

const severity = (level: 'warning' | 'info') =>
  ({
    flags: '-s, --severity <level>',
    description: 'the least severe findings to show',
    choices: ['error', 'warning', 'info'],
    default: level,
  }) as const;

const wordOption = <Flag extends string>(flag: Flag, description: string) =>
  ({ flags: `${flag} <word>`, description, type: 'repeat' }) as const;

export const checkCommands = {
  title: 'Check the manuscript',
  commands: [
    {
      name: 'check',
      summary: 'Run lint, grammar and citations together',
      arguments: [SECTION_FILES],
      options: [FIX, severity('warning')],
      examples: ['rev check', 'rev check --fix', 'rev check -s error'],
    },
    {
      name: 'lint',
      summary: 'Find broken references, missing citations and images, and unfinished text',
      arguments: [SECTION_FILES],
      options: [FIX],
      examples: ['rev lint', 'rev lint --fix', 'rev lint results.md --json'],
    },
    {
      name: 'grammar',
      summary: 'Check the style of the prose',
      arguments: [SECTION_FILES],
      options: [
        wordOption('--learn', "accept a word or phrase, in the project's dictionary"),
        wordOption('--forget', "take it out of the project's dictionary"),
        { flags: '--list', description: "list the project's dictionary" },
        { flags: '--rules', description: 'list the rules' },
        { flags: '--no-scientific', description: 'leave out the rules for scientific writing' },
        severity('info'),
      ],
      examples: ['rev grammar', 'rev grammar methods.md -s warning', 'rev grammar --learn "in terms of"'],
    },
    {
      name: 'spelling',
      summary: 'Check the spelling, in US or British English',
      arguments: [SECTION_FILES],
      options: [
        wordOption('--learn', 'add a word to your global dictionary'),
        wordOption('--learn-project', "add a word to the project's dictionary"),
        wordOption('--forget', 'take a word out of your global dictionary'),
        wordOption('--forget-project', "take a word out of the project's dictionary"),
        { flags: '--list', description: 'list your global dictionary' },
        { flags: '--list-project', description: "list the project's dictionary" },
        { flags: '--list-all', description: 'list both dictionaries' },
        { flags: '--british', description: 'use British spelling, as `lang: en-GB` in rev.yaml does' },
        { flags: '--add-names', description: 'add the possible names to your global dictionary' },
      ],
      examples: ['rev spelling', 'rev spelling --british', 'rev spelling --learn-project noctuid'],
    },
    {
      name: 'citations',
      aliases: ['cite'],
      summary: 'Compare the citations with the bibliography',
      arguments: [
        { ...SECTION_FILES, description: 'Markdown files or bibliographies (default: those of rev.yaml)' },
      ],
      options: [
        {
          flags: '-b, --bib <file>',
          description: 'the bibliography (default: that of rev.yaml, else references.bib)',
          type: 'repeat',
          complete: 'file',
        },
      ],
      examples: ['rev citations', 'rev citations intro.md --bib library.bib'],
    },
    {
      name: 'validate',
      summary: "Hold the manuscript against a journal's limits",
      arguments: [SECTION_FILES],
      options: [
        {
          flags: '-j, --journal <name>',
          description: 'the journal (default: that of rev.yaml)',
          complete: 'journal',
        },
        { flags: '--list', description: 'list the journals' },
      ],
      examples: ['rev validate -j nature', 'rev validate --list'],
    },
    {
      name: 'word-count',
      aliases: ['wc'],
      summary: 'Count the words of each section',
      arguments: [SECTION_FILES],
      options: [
        { flags: '-l, --limit <number>', description: 'compare the total with this limit', type: 'count' },
        {
          flags: '-j, --journal <name>',
          description: "compare the main text with a journal's limit",
          complete: 'journal',
        },
      ],
      examples: ['rev word-count', 'rev wc -l 5000', 'rev wc -j nature'],
    },
    {
      name: 'stats',
      summary: 'Count sections, words, figures, tables, citations and comments',
      examples: ['rev stats', 'rev stats --json'],
    },
    {
      name: 'search',
      summary: 'Search the sections',
      arguments: [{ name: '<query>', description: 'a regular expression, or plain text' }, SECTION_FILES],
      options: [
        { flags: '-i, --ignore-case', description: 'ignore upper and lower case' },
        {
          flags: '-c, --context <lines>',
          description: 'lines to show around each match',
          type: 'count',
          default: 1,
        },
      ],
      examples: ['rev search "light trap"', 'rev search -i -c 0 "moths?"'],
    },
    {
      name: 'anonymize',
      summary: 'Make a copy of a file or a project for double-blind review',
      arguments: [{ name: '<input>', description: 'a Markdown file, or a project folder', complete: 'file' }],
      options: [
        {
          flags: '-o, --output <path>',
          description: 'the copy (default: the name with -anonymous)',
          complete: 'file',
        },
        {
          flags: '--authors <names>',
          description: 'names to remove, separated by commas, besides those of rev.yaml',
        },
        { flags: '--force', description: 'write into a folder that is not empty without asking' },
        DRY_RUN,
      ],
      examples: ['rev anonymize .', 'rev anonymize methods.md --authors "Ana Roe, Ben Li"'],
    },
  ],
} as const satisfies CommandGroup;
