// Standard output. A pipe or a file is written to directly, which spares a quick command the loading of Node's streams.
import { fstatSync, writeSync } from 'node:fs';
import { errorCode } from '../base/diagnostics.js';

const DESCRIPTOR = 1;

export interface Stdout {
  readonly isTTY: boolean;
  readonly columns: number | undefined;
  write(content: string | Uint8Array): void;
}

export function openStdout(): Stdout {
  // Once there is a stream, all goes through it, so that the order holds.
  let stream = fstatSync(DESCRIPTOR).isCharacterDevice() ? openStream() : undefined;
  return {
    isTTY: stream?.isTTY === true,
    get columns() {
      return stream?.columns;
    },
    write(content) {
      const rest = stream ? content : writeAtOnce(Buffer.from(content));
      if (rest.length > 0) (stream ??= openStream()).write(rest);
    },
  };
}

function openStream(): NodeJS.WriteStream {
  return process.stdout.on('error', stop);
}

/** Returns what a pipe that does not block had no room for. */
function writeAtOnce(bytes: Buffer): Buffer {
  try {
    return bytes.subarray(writeSync(DESCRIPTOR, bytes));
  } catch (error) {
    return errorCode(error) === 'EAGAIN' ? bytes : stop(error);
  }
}

/** A reader such as `head` may stop early, which is no failure of ours. */
function stop(error: unknown): never {
  return process.exit(errorCode(error) === 'EPIPE' ? undefined : 1);
}
