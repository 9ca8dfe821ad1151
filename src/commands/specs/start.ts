import { PROJECT_FOLDER, type CommandGroup } from './spec.js';

export const startCommands = {
  title: 'Start a project',
  commands: [
    {
      name: 'new',
      summary: 'Create a project from a template',
      arguments: [{ name: '[name]', description: 'the folder to create, which also gives the title' }],
      options: [
        {
          flags: '-t, --template <name>',
          description: 'paper (the default), minimal, thesis, latex, review or apa',
          complete: 'template',
        },
        { flags: '-s, --sections <sections>', description: 'the sections, separated by commas' },
        { flags: '--list', description: 'list the templates' },
      ],
      examples: [
        'rev new my-paper',
        'rev new my-paper -s intro,methods,results',
        'rev new my-thesis -t thesis',
      ],
    },
    {
      name: 'init',
      summary: 'Make a project of existing Markdown, Quarto or R Markdown',
      options: [
        PROJECT_FOLDER,
        {
          flags: '-o, --output <file>',
          description: 'the sections file to write, in that folder',
          default: 'sections.yaml',
          complete: 'file',
        },
        { flags: '--force', description: 'replace the file if it exists' },
      ],
      examples: ['rev init', 'rev init -d drafts --force'],
    },
    {
      name: 'config',
      summary: 'Show or set your name and default sections',
      arguments: [
        { name: '[key]', description: 'the setting', choices: ['user', 'sections'] },
        { name: '[value...]', description: 'its new value' },
      ],
      examples: ['rev config', 'rev config user "Your Name"', 'rev config sections intro,methods,results'],
    },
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
    },
  ],
} as const satisfies CommandGroup;
