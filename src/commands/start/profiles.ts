import { existsSync } from 'node:fs';
import { isInProject, unsafePath } from '../../project/guard.js';
import { createProfile, profileFolders } from '../../project/journals/custom.js';
import { listJournals } from '../../project/journals/journals.js';
import { hasFormatting, type JournalProfile } from '../../project/journals/profile.js';
import { CSL_CREDIT, downloadFolder, listStyles } from '../../references/csl/resolve.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';
import { currentRoot } from '../shared/paths.js';

export async function run(input: Input<'profiles'>, io: Io): Promise<void> {
  const root = currentRoot();
  if (input.new !== undefined) {
    const { project, user } = profileFolders(root);
    if (input.project && !isInProject(root, project))
      throw unsafePath(project, 'this link leads outside the project');
    return create(input.new, input.project ? project : user, io);
  }
  if (input.fetchCsl !== undefined) return fetch(input.fetchCsl, io);
  if (input.listCsl) return showStyles(io);
  if (input.dirs) return showFolders(root, io);
  showProfiles(root, io);
}

function create(name: string, folder: string, io: Io): void {
  const { id, path } = createProfile(name, folder);
  io.done({ id, path }, () => [
    `Created ${io.path(path)}`,
    `Edit its limits, then run \`rev validate -j ${id}\`.`,
  ]);
}

async function fetch(name: string, io: Io): Promise<void> {
  const { fetchStyle } = await import('../../references/csl/fetch.js');
  const style = await io.progress(`Fetching ${name}`, () => fetchStyle(name));
  const via = style.followed.length > 0 ? ` (as ${style.followed.join(', then ')})` : '';
  const outcome = {
    downloaded: `Downloaded ${style.id}${via} to ${io.path(style.path)}`,
    cached: `${style.id} is already downloaded: ${io.path(style.path)}`,
    'built-in': `The CSL repository is unreachable, but ${style.id} is built in and needs no download.`,
  }[style.source];
  io.done(style, () => [outcome, `Use it with \`csl: ${style.id}\` in rev.yaml.`, io.style.dim(CSL_CREDIT)]);
}

function showStyles(io: Io): void {
  const styles = listStyles();
  const shortName = new Map(Object.entries(styles.shortNames).map(([short, id]) => [id, `or ${short}`]));
  const rows = (ids: string[]): string[] => io.table(ids.map((id) => [`  ${id}`, shortName.get(id) ?? '']));
  io.report(styles, () => [
    io.style.bold('Built-in citation styles'),
    ...rows(styles.builtIn),
    '',
    io.style.bold(`Downloaded to ${io.path(downloadFolder())}`),
    ...(styles.downloaded.length > 0
      ? rows(styles.downloaded)
      : ['  None. `rev profiles --fetch-csl NAME` adds one.']),
    '',
    io.style.dim(CSL_CREDIT),
  ]);
}

function showFolders(root: string, io: Io): void {
  const folders = { ...profileFolders(root), csl: downloadFolder() };
  const labels = { user: 'User profiles', project: 'Project profiles', csl: 'Citation styles' };
  const rows = (['user', 'project', 'csl'] as const).map((key) => [
    labels[key],
    folders[key],
    existsSync(folders[key]) ? '' : io.style.dim('(not created yet)'),
  ]);
  io.report(folders, () => io.table(rows));
}

function showProfiles(root: string, io: Io): void {
  const { journals, warnings } = listJournals(root);
  io.warn(...warnings);
  const custom = journals.filter((journal) => journal.source !== 'built-in');
  const row = (journal: JournalProfile): string[] => [
    `  ${io.style.cyan(journal.id)}`,
    journal.name,
    hasFormatting(journal) ? '[formatting]' : '',
    journal.path === undefined ? '' : `[${journal.source}] ${io.path(journal.path)}`,
  ];
  io.report({ profiles: journals }, () => [
    io.style.bold('Built-in journals'),
    ...io.table(journals.filter((journal) => !custom.includes(journal)).map(row)),
    '',
    io.style.bold('Custom profiles'),
    ...(custom.length > 0
      ? io.table(custom.map(row))
      : ['  No custom profiles. `rev profiles --new NAME` adds one.']),
  ]);
}
