import type { CommandGroup } from '../spec.js';

export const startCommands: CommandGroup = { title: 'Start a project', commands: [] };
