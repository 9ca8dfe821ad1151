// Preloaded into rev, this makes its writes fail from the nth on: FAULT=kill:7, ENOSPC:7 or EBUSY:7.
// With FAULT=scanner:0, every file is locked at the first try of each write.
const fs = module.require('fs');

const [fault, nth] = process.env.FAULT.split(':');
const WRITES = {
  kill: ['mkdirSync', 'writeFileSync', 'fsyncSync', 'renameSync', 'rmSync'],
  ENOSPC: ['mkdirSync', 'writeFileSync', 'fsyncSync'],
  EBUSY: ['renameSync'],
  scanner: ['renameSync', 'rmSync', 'writeFileSync', 'utimesSync'],
};
let count = 0;
let held;
// rev's pauses between tries would only slow the tests.
Atomics.wait = () => 'timed-out';

for (const name of WRITES[fault]) {
  const real = fs[name];
  fs[name] = (target, ...rest) => {
    if (fault === 'scanner') {
      const isFirstTry = typeof target === 'string' && !target.includes('cache') && held !== name + target;
      held = isFirstTry ? name + target : undefined;
      if (isFirstTry) throw Object.assign(new Error(name), { code: ++count % 2 ? 'EPERM' : 'EBUSY' });
      return real(target, ...rest);
    }
    // A full disk stays full, and another program holds just the one file.
    const isHeld = fault === 'EBUSY' && target === held;
    const fails = isHeld || ++count === Number(nth) || (fault === 'ENOSPC' && count > nth);
    if (fails) held = target;
    if (!fails || (name === 'mkdirSync' && fault === 'ENOSPC' && fs.existsSync(target)))
      return real(target, ...rest);
    if (name === 'writeFileSync') real(target, rest[0].slice(0, rest[0].length / 2), rest[1]);
    if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error(fault), { code: fault });
  };
}
module.require('module').syncBuiltinESMExports();
