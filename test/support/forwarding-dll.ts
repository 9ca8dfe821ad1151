// A 64-bit Windows library with no code: its one export stands for a function of another library.

const [PE, OPTIONAL, SECTION] = [0x40, 0x58, 0x148];
/** The one section lies at the same offset in the file and in memory. */
const PAGE = 0x1000;
const [ADDRESSES, NAMES, ORDINALS, NAME, TARGET] = [0x28, 0x2c, 0x30, 0x40, 0x80].map((at) => PAGE + at);

/** `target` is written as in `advapi32.SystemFunction036`. */
export function forwardingDll(name: string, target: string): Buffer {
  const file = Buffer.alloc(2 * PAGE);
  const put = (at: number, ...words: number[]) =>
    words.forEach((word, n) => file.writeUInt32LE(word, at + 4 * n));
  file.write('MZ');
  put(0x3c, PE);
  // The signature; x64 with one section; no time or symbols; the next header's size, and the flags of a library.
  put(PE, 0x4550, 0x1_8664, 0, 0, 0, 0x2022_00f0);
  put(OPTIONAL, 0x20b);
  // The base address, alignments, versions, the sizes of the image and the headers, and the subsystem.
  put(OPTIONAL + 24, 0x8000_0000, 1, PAGE, PAGE, 6, 0, 6, 0, 2 * PAGE, PAGE, 0, 3);
  // Of sixteen directories, only the exports. An address that lies inside them is a forwarder.
  put(OPTIONAL + 108, 16, PAGE, PAGE);
  put(SECTION + 8, PAGE, PAGE, PAGE, PAGE, 0, 0, 0, 0x4000_0040);
  put(PAGE + 12, NAME, 1, 1, 1, ADDRESSES, NAMES, ORDINALS);
  put(ADDRESSES, TARGET, NAME);
  file.write(name, NAME);
  file.write(target, TARGET);
  return file;
}
