import type { CommandGroup } from './spec.js';

export const pdfCommands = {
  title: 'PDF reviews',
  commands: [
    {
      name: 'pdf-comments',
      aliases: ['pdf'],
      summary: 'List the annotations of a PDF, or append them to a Markdown file',
      arguments: [{ name: '<pdf>', description: 'the annotated PDF', complete: 'document' }],
      options: [
        {
          flags: '-a, --append <file>',
          description: 'add them as comments at the end of this Markdown file',
          complete: 'section',
        },
        { flags: '--by-page', description: 'group them by page (the default)' },
        { flags: '--by-author', description: 'group them by author' },
        { flags: '--with-text', description: 'quote the marked words' },
      ],
      examples: [
        'rev pdf-comments reviewed.pdf --with-text',
        'rev pdf-comments reviewed.pdf --append discussion.md',
      ],
    },
  ],
} as const satisfies CommandGroup;
