import { DRY_RUN, PROJECT_FOLDER, SECTION_FILES, type CommandGroup } from './spec.js';

export const figureCommands = {
  title: 'Figures and cross-references',
  commands: [
    {
      name: 'refs',
      summary: 'List the labels with their numbers, and the references of a file',
      arguments: [{ name: '[file]', description: 'a file whose references to show', complete: 'section' }],
      options: [PROJECT_FOLDER],
      examples: ['rev refs', 'rev refs results.md'],
    },
    {
      name: 'figures',
      aliases: ['figs'],
      summary: 'List figures, tables and equations, and how often each is referenced',
      arguments: [SECTION_FILES],
      examples: ['rev figures', 'rev figs supplement.md'],
    },
    {
      name: 'migrate',
      summary: 'Turn typed references such as "Fig. 1" into @fig:label',
      arguments: [SECTION_FILES],
      options: [PROJECT_FOLDER, { flags: '--auto', description: 'convert them all without asking' }, DRY_RUN],
      examples: ['rev migrate results.md', 'rev migrate --auto', 'rev migrate --dry-run'],
    },
  ],
} as const satisfies CommandGroup;
