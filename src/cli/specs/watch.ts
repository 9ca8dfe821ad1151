import { PROJECT_FOLDER, type CommandSpec } from '../spec.js';

export const watchCommands: readonly CommandSpec[] = [
  {
    name: 'preview',
    summary: 'Build one format and open it',
    arguments: [{ name: '[format]', description: 'the format (default: pdf)', complete: 'format' }],
    options: [PROJECT_FOLDER],
    examples: ['rev preview', 'rev preview docx'],
    load: () => import('../../commands/preview.js'),
  },
  {
    name: 'watch',
    summary: 'Build again whenever the manuscript changes',
    arguments: [
      {
        name: '[format]',
        description: 'the format, or all for pdf and docx (default: pdf)',
        complete: 'format',
      },
    ],
    options: [PROJECT_FOLDER, { flags: '--no-open', description: 'do not open the first result' }],
    examples: ['rev watch', 'rev watch docx --no-open'],
    load: () => import('../../commands/watch.js'),
  },
];
