// Prints the name and the size of each output, which `rev build --verbose` shows.
import { statSync } from 'node:fs';
import { relative } from 'node:path';

const { OUTPUT_FILE, OUTPUT_FORMAT, PROJECT_DIR } = process.env;
const kilobytes = Math.ceil(statSync(OUTPUT_FILE).size / 1024);
console.log(`${OUTPUT_FORMAT}: ${relative(PROJECT_DIR, OUTPUT_FILE)}, ${kilobytes} kB`);
