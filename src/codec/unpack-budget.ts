import { tooLarge } from './errors.ts';
import { LIMITS } from './limits.ts';

/** Markup and state pack to a tenth or so. Real files stay within this many times their size. */
const USUAL_RATIO = 20;

/** What all the compressed parts of one input may unpack to, so that many small bombs cost no more than one. */
export class UnpackBudget {
  private bytesLeft: number;

  constructor(packedBytes: number, maxBytes = Infinity) {
    this.bytesLeft = Math.min(maxBytes, LIMITS.decompressedBytes + packedBytes * USUAL_RATIO);
  }

  spend(bytes: number): void {
    if ((this.bytesLeft -= bytes) < 0) throw tooLarge('unpackedBytes');
  }
}
