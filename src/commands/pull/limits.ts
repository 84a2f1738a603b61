export interface PullLimits {
  /** Seconds for each file, from the request to its last byte. */
  readonly timeout: number;
  /** Megabytes for all the files together, after decompression. */
  readonly maxSize: number;
  readonly maxFiles: number;
}

export const DEFAULT_LIMITS: PullLimits = { timeout: 30, maxSize: 50, maxFiles: 1000 };
