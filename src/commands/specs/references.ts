import { DRY_RUN, type CommandGroup, type CommandSpec } from './spec.js';

const doi = {
  name: 'doi',
  summary: 'Check, look up, fetch and add DOIs',
  arguments: [
    { name: '<action>', description: 'what to do', choices: ['check', 'lookup', 'fetch', 'add'] },
    {
      name: '[input...]',
      description: 'bibliographies for check and lookup; DOIs for fetch and add',
      complete: 'file',
    },
  ],
  options: [
    {
      flags: '-b, --bib <file>',
      description: "the bibliography (default: rev.yaml's, else references.bib)",
      complete: 'file',
    },
    { flags: '--file <file>', description: 'the same as --bib', complete: 'file' },
    {
      flags: '--strict',
      description: 'check: exit with 1 on any invalid, mismatched, unreachable or missing DOI',
    },
    { flags: '--no-resolve', description: 'check: test only the form of each DOI, without the network' },
    { flags: '--refresh', description: 'check: ask again about DOIs that are in the cache' },
    {
      flags: '--confidence <level>',
      description: 'lookup: the least confidence to show',
      choices: ['high', 'medium', 'low'],
      default: 'medium',
    },
    { flags: '--write', description: 'lookup: add the matches of high confidence to the bibliography' },
    DRY_RUN,
  ],
  examples: [
    'rev doi check --strict',
    'rev doi lookup --write',
    'rev doi fetch 10.1000/xyz123',
    'rev doi add 10.1000/xyz123',
    'rev doi add',
  ],
} as const satisfies CommandSpec;

const orcid = {
  name: 'orcid',
  summary: "Show an author's public ORCID record",
  arguments: [{ name: '<orcid>', description: 'an ORCID iD, or its orcid.org address' }],
  options: [
    { flags: '--yaml', description: 'print an item for the authors of rev.yaml' },
    { flags: '--badge', description: 'print a Markdown badge that links to the record' },
  ],
  examples: ['rev orcid 0000-0002-1825-0097', 'rev orcid 0000-0002-1825-0097 --yaml'],
} as const satisfies CommandSpec;

export const referenceCommands = {
  title: 'DOIs and ORCID',
  commands: [doi, orcid],
} as const satisfies CommandGroup;
