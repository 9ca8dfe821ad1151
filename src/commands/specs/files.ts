import { DRY_RUN, NO_SCRIPTS, type CommandGroup } from './spec.js';

export const fileCommands = {
  title: 'Files and history',
  commands: [
    {
      name: 'undo',
      summary: 'Take back the last command that changed your files',
      options: [
        { flags: '--list', description: 'list the commands that can be undone' },
        {
          flags: '--force',
          description: 'undo even if a file was edited since, keeping a copy of that edit',
        },
        DRY_RUN,
      ],
      examples: ['rev undo', 'rev undo --list'],
    },
    {
      name: 'history',
      summary: 'List the git commits of the project or of one file',
      arguments: [{ name: '[file]', description: 'a file to follow through renames', complete: 'section' }],
      options: [
        { flags: '-n, --limit <count>', description: 'how many commits to list', type: 'count', default: 10 },
      ],
      examples: ['rev history', 'rev history methods.md -n 3'],
    },
    {
      name: 'contributors',
      aliases: ['authors'],
      summary: 'Count the lines that each person wrote, from git',
      arguments: [{ name: '[file]', description: 'one file, in place of all sections', complete: 'section' }],
      options: [{ flags: '--blame', description: 'list each line of the file with its author' }],
      examples: ['rev contributors', 'rev contributors methods.md --blame'],
    },
    {
      name: 'backup',
      summary: 'Zip the whole project',
      options: [
        { flags: '-n, --name <name>', description: 'the name of the zip (default: backup-YYYY-MM-DD)' },
        {
          flags: '-o, --output <dir>',
          description: "the folder for it (default: the project's)",
          complete: 'folder',
        },
      ],
      examples: ['rev backup', 'rev backup -n before-revision -o ../backups'],
    },
    {
      name: 'export',
      summary: 'Zip the sources, for a journal or a colleague',
      options: [
        {
          flags: '-o, --output <file>',
          description: 'the zip to write (default: named after the title)',
          complete: 'file',
        },
        { flags: '--include-output', description: 'build the PDF and the Word file, and add them' },
        NO_SCRIPTS,
      ],
      examples: ['rev export', 'rev export --include-output -o submission.zip'],
    },
    {
      name: 'archive',
      summary: 'Move reviewed Word files to archive/, named by date and reviewer',
      arguments: [
        {
          name: '[files...]',
          description: 'the files (default: all reviewed .docx files)',
          complete: 'document',
        },
      ],
      options: [
        { flags: '-d, --dir <folder>', description: 'where they go (default: archive)', complete: 'folder' },
        { flags: '--by <name>', description: 'the reviewer (default: the only author of comments)' },
        { flags: '--no-rename', description: 'keep the names of the files' },
        DRY_RUN,
      ],
      examples: ['rev archive', 'rev archive reviewed.docx --by "Reviewer 2"'],
    },
    {
      name: 'clean',
      summary: 'Delete the files that rev generated',
      options: [
        { ...DRY_RUN, flags: '-n, --dry-run' },
        { flags: '--all', description: 'also delete the zips that backup and export left in the project' },
      ],
      examples: ['rev clean --dry-run', 'rev clean --all'],
    },
    {
      name: 'open',
      summary: 'Open a file or the project in its default application',
      arguments: [
        { name: '[file]', description: "the file (default: the project's folder)", complete: 'file' },
      ],
      examples: ['rev open', 'rev open my-paper.docx', 'rev open pdf'],
    },
  ],
} as const satisfies CommandGroup;
