import { createHash } from 'node:crypto';

/** A content address: 80 bits of SHA-256, in hex. */
export function contentHash(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 20);
}
