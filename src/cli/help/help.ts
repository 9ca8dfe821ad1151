// `rev help`, and `--help` on any command.
import { warning } from '../../base/diagnostics.js';
import type { Input } from '../../commands/input.js';
import type { Io } from '../../commands/io.js';
import { commandsIn, didYouMean, findCommand, namesOf } from '../catalogue.js';
import type { Groups } from '../../commands/specs/spec.js';
import { allCommands, commandPage, overview, section } from './pages.js';
import { referenceMarkdown } from './reference.js';
import { SYNTAX, WORKFLOW, type Topic } from './topics.js';

export const TOPICS = new Map<string, (io: Io, groups: Groups) => void>([
  ['workflow', (io) => showTopic(WORKFLOW, io)],
  ['syntax', (io) => showTopic(SYNTAX, io)],
  ['commands', (io, groups) => io.report({ groups }, () => allCommands(groups, io))],
  ['all', (io, groups) => io.report({ groups }, () => overview(groups, io))],
]);

export function run({ topic: [word = 'all', inner], markdown }: Input<'help'>, io: Io, groups: Groups): void {
  if (markdown) return io.write(referenceMarkdown(groups));
  const show = TOPICS.get(word);
  if (show) return show(io, groups);
  const command = findCommand(word, commandsIn(groups));
  if (!command) {
    const guess = didYouMean(word, [...TOPICS.keys(), ...commandsIn(groups).flatMap(namesOf)]);
    return io.warn(
      warning('unknown-topic', `unknown topic "${word}"`, { remedy: `${guess}\`rev help\` lists them all.` }),
    );
  }
  const spec = findCommand(inner, command.subcommands ?? []) ?? command;
  const path = spec === command ? [spec.name] : [command.name, spec.name];
  io.report(spec, () => commandPage(path, spec, io));
}

function showTopic(topic: Topic, io: Io): void {
  const width = Math.max(...topic.parts.flatMap(([, rows]) => rows.map(([term]) => term.length)));
  io.report(topic, () => [
    topic.introduction,
    ...topic.parts.flatMap(([heading, rows]) => section(heading, rows, io, width)),
  ]);
}
