import { packageInfo } from '../../base/package-files.js';
import { installGlobally, isNewer, latestVersion } from '../../tools/npm.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export async function run({ check }: Input<'upgrade'>, io: Io): Promise<void> {
  const { name, version: current } = packageInfo();
  const latest = await io.progress('Asking npm', () => latestVersion(name));
  const state = { current, latest, available: isNewer(latest, current), upgraded: false };
  if (!state.available) {
    const ahead = isNewer(current, latest) ? ` (npm has the older ${latest})` : '';
    return io.report(state, () => `${name} ${current} is up to date${ahead}.`);
  }
  if (check)
    return io.report(
      state,
      () => `${name} ${latest} is available; you have ${current}. Run \`rev upgrade\`.`,
    );
  await io.progress(`Installing ${name} ${latest}`, () => installGlobally(name, latest));
  io.done({ ...state, upgraded: true }, () => `Upgraded ${name} from ${current} to ${latest}.`);
}
