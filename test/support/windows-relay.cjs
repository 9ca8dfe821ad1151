// Runs on Windows. Under Wine, Node cannot use a Unix pipe as a stream, so this starts rev with pipes of Windows' own.
const { execFile } = module.require('child_process');
const fs = module.require('fs');

/** libuv's flag for opening a file so that no other program can. */
const EXCLUSIVE = 0x10000000;

const file = process.argv[2];
const { args, cwd, env, hold } = JSON.parse(fs.readFileSync(file, 'utf8'));

if (hold) {
  const descriptor = fs.openSync(hold.path, fs.constants.O_RDONLY | EXCLUSIVE);
  if (hold.ms) setTimeout(() => fs.closeSync(descriptor), hold.ms);
}

Object.assign(process.env, env);
const child = execFile(process.execPath, args, { cwd }, (error, stdout, stderr) => {
  const result = {
    code: error ? Number(error.code) || 1 : 0,
    stdout,
    stderr: stderr || (error?.message ?? ''),
  };
  fs.writeFileSync(`${file}.result`, JSON.stringify(result));
});
child.stdin.end();
