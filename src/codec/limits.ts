/** What one input may cost. Past any of these the status is `too-large`. */
export const LIMITS = {
  fieldChars: 64_000_000,
  decompressedBytes: 128 * 1024 * 1024,
  depth: 1000,
  values: 32_000_000,
  fileBytes: 256 * 1024 * 1024,
  /** All the compressed bodies of one file together. A small file gets less: see UnpackBudget. */
  unpackedBytes: 512 * 1024 * 1024,
} as const;

export const LIMIT_MESSAGES: Record<keyof typeof LIMITS, string> = {
  fieldChars: 'The field is longer than the limit of 64 million characters.',
  decompressedBytes: 'The state is larger than the limit of 128 MB after decompression.',
  depth: 'The state is nested deeper than the limit of 1,000 levels.',
  values: 'The state holds more than the limit of 32 million values.',
  fileBytes: 'The file is larger than the limit of 256 MB.',
  unpackedBytes:
    'Together, the compressed parts of the file unpack to more than the limit: 128 MB and 20 times their own size, and for bodies at most 512 MB.',
};
