import type { CommandGroup } from '../spec.js';

export const checkCommands: CommandGroup = { title: 'Check the manuscript', commands: [] };
