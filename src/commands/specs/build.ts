import { NO_SCRIPTS, PROJECT_FOLDER, type CommandGroup } from './spec.js';

export const buildCommands = {
  title: 'Build documents',
  commands: [
    {
      name: 'build',
      aliases: ['b'],
      summary: 'Build the manuscript as PDF, Word, LaTeX, HTML or slides',
      arguments: [
        {
          name: '[formats...]',
          description: 'pdf, docx, tex, html, beamer, pptx, or all for pdf, docx and tex (default: pdf docx)',
          complete: 'format',
        },
      ],
      options: [
        PROJECT_FOLDER,
        {
          flags: '-j, --journal <name>',
          description: "use a journal profile's formatting",
          complete: 'journal',
        },
        {
          flags: '--no-crossref',
          description: 'number nothing, and leave references such as @fig:map as written',
        },
        { flags: '--toc', description: 'add a table of contents' },
        { flags: '--dual', description: 'also write versions with the comments, named *_comments' },
        {
          flags: '--reference <docx>',
          description: 'with --dual, place comments as in this reviewed file (not a style template)',
          complete: 'document',
        },
        {
          flags: '--show-changes',
          description: 'write only *-changes.docx, with pending changes as Word revisions',
        },
        { flags: '--theme <name>', description: 'the beamer theme' },
        { flags: '--colortheme <name>', description: 'the beamer colour theme' },
        {
          flags: '--aspectratio <ratio>',
          description: 'the beamer aspect ratio, such as 169',
          complete: ['169', '43'],
        },
        {
          flags: '--pandoc-arg <arg>',
          description: 'an argument for pandoc; may be repeated',
          type: 'repeat',
        },
        { flags: '-o, --output <path>', description: 'the name of every output', complete: 'file' },
        NO_SCRIPTS,
        { flags: '--strict', description: 'fail on any warning, such as text that is left out' },
        { flags: '--force', description: 'build even if nothing changed' },
        { flags: '--verbose', description: 'show the pandoc command and what postprocess scripts print' },
      ],
      examples: [
        'rev build',
        'rev build docx --toc',
        'rev build pdf -j nature -o submission',
        'rev build docx --dual',
      ],
    },
    {
      name: 'preview',
      summary: 'Build one format and open it',
      arguments: [{ name: '[format]', description: 'the format (default: pdf)', complete: 'format' }],
      options: [PROJECT_FOLDER, NO_SCRIPTS],
      examples: ['rev preview', 'rev preview docx'],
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
      options: [
        PROJECT_FOLDER,
        NO_SCRIPTS,
        { flags: '--no-open', description: 'do not open the first result' },
      ],
      examples: ['rev watch', 'rev watch docx --no-open'],
    },
  ],
} as const satisfies CommandGroup;
