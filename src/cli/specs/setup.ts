import type { CommandGroup } from '../spec.js';

export const setupCommands: CommandGroup = { title: 'Help and setup', commands: [] };
