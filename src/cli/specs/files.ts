import { DRY_RUN, type CommandGroup } from '../spec.js';

export const fileCommands: CommandGroup = {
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
      load: () => import('../../commands/undo.js'),
    },
  ],
};
