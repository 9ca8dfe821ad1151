import { packageFile, packageInfo } from '../../base/package-files.js';
import { count } from '../../base/words.js';
import { findUpstream, upgradeClone } from '../../doctor/upgrade.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

const BY_HAND = [
  'This copy of rev does not record where it came from, so nothing was installed.',
  'Install it again as you did before:',
  '  npm install -g --install-links <git URL>',
  '  npm install -g <the new .tgz file>',
];

export async function run({ check }: Input<'upgrade'>, io: Io): Promise<void> {
  const [folder, { name, version: current }] = [packageFile(), packageInfo()];
  const upstream = await io.progress('Asking git', () => findUpstream(folder));
  const state = {
    current,
    latest: upstream?.version ?? null,
    available: Boolean(upstream?.commits),
    upgraded: false,
  };
  if (!upstream) return io.report(state, () => BY_HAND);
  if (!state.available)
    return io.report(state, () => `${name} ${current} is up to date with ${upstream.branch}.`);
  const news = `${upstream.version}, ${count(upstream.commits, 'commit')} newer, from ${upstream.branch}`;
  if (check) return io.report(state, () => `Available: ${news}. Run \`rev upgrade\`.`);
  await io.progress(`Upgrading ${folder}`, () => upgradeClone(folder));
  io.done({ ...state, upgraded: true }, () => `Upgraded ${name} ${current} to ${news}.`);
}
