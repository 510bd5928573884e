/** How far a visit has come, as a headset reports it. */
export const PHASES = ["choosing", "ready", "sculpting", "saving", "badge"] as const;
export type Phase = (typeof PHASES)[number];
