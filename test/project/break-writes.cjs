// Preloaded into rev, this makes its writes fail from the nth on: FAULT=kill:7, ENOSPC:7 or EBUSY:7.
const fs = module.require('fs');

const [fault, nth] = process.env.FAULT.split(':');
const WRITES = {
  kill: ['mkdirSync', 'writeFileSync', 'fsyncSync', 'renameSync', 'rmSync'],
  ENOSPC: ['mkdirSync', 'writeFileSync', 'fsyncSync'],
  EBUSY: ['renameSync'],
};
let count = 0;

for (const name of WRITES[fault]) {
  const real = fs[name];
  fs[name] = (target, ...rest) => {
    // A full disk stays full, and another program holds just the one file.
    const fails = ++count === Number(nth) || (fault === 'ENOSPC' && count > nth);
    if (!fails || (name === 'mkdirSync' && fault === 'ENOSPC' && fs.existsSync(target)))
      return real(target, ...rest);
    if (name === 'writeFileSync') real(target, rest[0].slice(0, rest[0].length / 2), rest[1]);
    if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(fault), { code: fault });
  };
}
module.require('module').syncBuiltinESMExports();
