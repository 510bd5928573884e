// The cost model by which work on a sculpture is spread over frames.
/**
 * What each unit of work is taken to cost, in microseconds on the benchmark's reference machine. Work is counted and
 * not timed, so the same movements are spread over the same frames on every device.
 */
export const MICROS = {
  contact: 4,
  contactRow: 0.022,
  contactVoxel: 0.028,
  escape: 0.1,
  stampRow: 0.07,
  trimmedVoxel: 0.007,
  ballVoxel: 0.012,
  bladeVoxel: 0.03,
  sandedRow: 0.05,
  sandedVoxel: 0.04,
  punchedVoxel: 0.1,
  paintedVoxel: 0.03,
  wornVoxel: 0.004,
  coatedVoxel: 0.025,
  flippedVoxel: 0.05,
  storedVoxel: 0.02,
  storedRow: 0.04,
  savedBrick: 3,
  savedCoatBrick: 6,
  swappedBrick: 2.5,
  swappedCoatBrick: 7,
  healedBrick: 0.7,
  healedRow: 0.11,
  floodedRow: 0.125,
  windowRow: 0.07,
  scannedWord: 0.0015,
  fallenWord: 0.08,
  fallenVoxel: 0.005,
  shedRow: 0.3,
  /** A line of the range maps with its share of the coarse level, and the search along 32 lines that lie side by side. */
  mapLine: 0.014,
  mapScan: 0.35,
  /** Each voxel of the box around an edit, which the renderer lays out and sends to the GPU. */
  uploadedVoxel: 0.003,
  /** For the copy that the worker keeps. */
  message: 70,
  sentBrick: 2.5,
};

/** Counts the work done on one sculpture, so that a frame can stop when it has done its share. */
export class Effort {
  /** A running total, in the microseconds of `MICROS`. */
  spent = 0;
}
