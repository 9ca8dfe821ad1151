import { packageInfo } from '../../base/package-files.js';
import type { Input } from '../input.js';
import type { Io } from '../io.js';

export function run(_input: Input<'version'>, io: Io): void {
  const [{ version }, { version: node, platform, arch }] = [packageInfo(), process];
  io.report({ version, node, platform, arch }, () => [version, `Node ${node} | ${platform} ${arch}`]);
}
