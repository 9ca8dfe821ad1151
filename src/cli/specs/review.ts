import type { CommandGroup } from '../spec.js';

export const reviewCommands: CommandGroup = { title: 'Answer reviews', commands: [] };
