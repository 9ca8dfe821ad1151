import type { CommandGroup } from '../spec.js';

export const pdfCommands: CommandGroup = { title: 'PDF reviews', commands: [] };
