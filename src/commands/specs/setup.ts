import type { CommandGroup } from './spec.js';

export const setupCommands = {
  title: 'Help and setup',
  commands: [
    {
      name: 'help',
      summary: 'Explain a command or a topic',
      arguments: [
        {
          name: '[topic...]',
          description: 'a command, or workflow, syntax, commands or all',
          complete: 'command',
        },
      ],
      options: [{ flags: '--markdown', description: 'print the reference of all commands as Markdown' }],
      examples: ['rev help sync', 'rev help docx compare', 'rev help workflow'],
    },
    {
      name: 'completions',
      summary: 'Print the script for tab completion in your shell',
      arguments: [
        { name: '[shell]', description: 'the shell', choices: ['bash', 'zsh', 'fish', 'powershell', 'pwsh'] },
      ],
      options: [
        {
          flags: '--values <kind>',
          description: "for the scripts: list this project's own values",
          choices: ['section', 'journal'],
        },
      ],
      examples: [
        'eval "$(rev completions bash)"',
        'eval "$(rev completions zsh)"',
        'rev completions fish | source',
      ],
    },
    {
      name: 'doctor',
      summary: 'Check the tools that rev will use, and the project',
      examples: ['rev doctor'],
    },
    {
      name: 'install',
      summary: 'Show how to install the optional tools',
      options: [{ flags: '--check', description: 'only report what is installed' }],
      examples: ['rev install', 'rev install --check'],
    },
    { name: 'version', summary: 'Print the version', examples: ['rev version'] },
    {
      name: 'upgrade',
      summary: 'Upgrade rev from the git clone that it runs from',
      options: [{ flags: '--check', description: 'only say whether there is a newer version' }],
      examples: ['rev upgrade --check', 'rev upgrade'],
    },
    {
      name: 'install-cli-skill',
      summary: 'Install a skill for coding assistants in ~/.claude/skills',
      examples: ['rev install-cli-skill'],
    },
    {
      name: 'uninstall-cli-skill',
      summary: 'Remove that skill',
      examples: ['rev uninstall-cli-skill'],
    },
  ],
} as const satisfies CommandGroup;
