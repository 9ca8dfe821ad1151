import type { CommandGroup } from '../spec.js';

export const importCommands: CommandGroup = { title: 'Start from Word', commands: [] };
