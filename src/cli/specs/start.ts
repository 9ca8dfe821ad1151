import type { CommandGroup } from '../spec.js';

export const startCommands: CommandGroup = {
  title: 'Start a project',
  commands: [
    {
      name: 'profiles',
      summary: 'List and add journal profiles and citation styles',
      options: [
        { flags: '--list', description: 'list the journal profiles (the default)' },
        { flags: '--new <name>', description: 'write a profile to edit, in ~/.rev/profiles' },
        { flags: '--project', description: "with --new: write it in the project's .rev/profiles" },
        { flags: '--dirs', description: 'show the folders for profiles and styles' },
        { flags: '--fetch-csl <name>', description: 'download a citation style to ~/.rev/csl' },
        { flags: '--list-csl', description: 'list the citation styles that work offline' },
      ],
      examples: [
        'rev profiles',
        'rev profiles --new "Moth Letters" --project',
        'rev profiles --fetch-csl journal-of-ecology',
      ],
      load: () => import('../../commands/profiles.js'),
    },
  ],
};
