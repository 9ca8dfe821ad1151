// npm runs this before it installs or packs a checkout. It builds dist/.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const { npm_execpath: npmCli, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
const npm = (...args) =>
  execFileSync(process.execPath, [npmCli, ...args, '--global=false', '--prefix', process.cwd()], {
    stdio: 'inherit',
  });

// From a git URL, `npm install -g` links to its temporary clone and then deletes it, yet reports success.
if (isGlobal === 'true' && copies !== 'true' && /[\\/]git-clone[^\\/]*$/.test(process.cwd())) {
  console.error('To install rev globally from git, add a flag: npm install -g --install-links <git URL>');
  process.exit(1);
}
// A global install leaves out the tools that build.
if (!existsSync('node_modules/esbuild')) npm('ci', '--include=dev', '--ignore-scripts');
npm('run', 'build');
