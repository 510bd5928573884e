// The order in which solid meshes are drawn.
import type { Material } from "@babylonjs/core/Materials/material";

/**
 * Solid things from near to far, as a visitor at the bench sees them, so that the depth test spares hidden pixels. In
 * the studio, masks keep the paint off the panels.
 */
export const DRAW_ORDER = ["hands", "piece", "panels", "masks", "paint", "furniture", "room", "sky"] as const;

const ranks = new WeakMap<Material, number>();
const PIECE_RANK = DRAW_ORDER.indexOf("piece");

export function setDrawOrder(material: Material, group: (typeof DRAW_ORDER)[number]): void {
  ranks.set(material, DRAW_ORDER.indexOf(group));
}

/** A material that was given no place is drawn with the visitor's piece. */
export function drawRank(material: Material): number {
  return ranks.get(material) ?? PIECE_RANK;
}
