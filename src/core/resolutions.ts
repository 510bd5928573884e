/** Voxels along one side of the grid. */
export const RESOLUTIONS = [128, 256] as const;
export type Resolution = (typeof RESOLUTIONS)[number];
