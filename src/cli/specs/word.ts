import type { CommandGroup } from '../spec.js';

export const wordCommands: CommandGroup = { title: 'Work on Word files', commands: [] };
