import type { CommandGroup } from '../spec.js';

export const referenceCommands: CommandGroup = { title: 'References and journals', commands: [] };
