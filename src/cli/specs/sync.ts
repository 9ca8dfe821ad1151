import type { CommandGroup } from '../spec.js';

export const syncCommands: CommandGroup = { title: 'Bring reviews back', commands: [] };
