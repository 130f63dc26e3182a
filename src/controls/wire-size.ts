import { formatBytes, formatShare } from '../lib/format.ts';

/** Enough of a state to say what a part of its payload costs on the wire. */
export interface WireScale {
  chars: number;
  payloadBytes: number;
  compression: readonly string[];
}

/** The characters that some bytes of the payload take in the field. Under compression, their share of it. */
export function wireChars({ chars, payloadBytes, compression }: WireScale, bytes: number): number {
  const scale = compression.length > 0 && payloadBytes > 0 ? chars / payloadBytes : 4 / 3;
  return Math.sign(bytes) * Math.round(Math.abs(bytes) * scale);
}

/** What some listed parts leave of the field, so that together they make its length. */
export function restChars(scale: WireScale, listedBytes: readonly number[]): number {
  return Math.max(
    0,
    listedBytes.reduce((rest, bytes) => rest - wireChars(scale, bytes), scale.chars),
  );
}

/** `≈` marks a share of a compressed state, which is an estimate. */
export function formatWire(scale: WireScale, bytes: number): string {
  return estimateMark(scale) + formatBytes(wireChars(scale, bytes));
}

export function formatWireShare(scale: WireScale, bytes: number): string {
  return formatShare(Math.min(scale.chars, wireChars(scale, bytes)), scale.chars);
}

export function estimateMark({ compression }: WireScale): string {
  return compression.length > 0 ? '≈' : '';
}
