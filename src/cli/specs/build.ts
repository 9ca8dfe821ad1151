import type { CommandGroup } from '../spec.js';

export const buildCommands: CommandGroup = { title: 'Build documents', commands: [] };
