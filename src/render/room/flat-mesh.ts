// The meshes and materials of the panels and the clock.
import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import flatFragment from "../paint/shaders/flat.fragment.glsl";
import { setDrawOrder } from "../passes/draw-order";
import { createShaderMaterial } from "../shader-material";
import clockFragment from "./shaders/clock.fragment.glsl";
import clockVertex from "./shaders/clock.vertex.glsl";
import panelFragment from "./shaders/panel.fragment.glsl";
import panelVertex from "./shaders/panel.vertex.glsl";

/** In the pixels of a panel's picture: the corner radius of its sheet and of its buttons. */
const SHEET_RADIUS = 36;
const BUTTON_RADIUS = 22;
/** The mesh ends this many pixels inside the sheet, whose own edge is smoothed into clear black. */
const SHEET_INSET = 1.5;
const CORNER_STEPS = 8;

/** The clock's face is 3 by 1.5. Each of its rows has a middle, a foot and a top, and glyphs of one height. */
const CLOCK_ROWS = [
  { middle: 0.25, foot: -0.26, top: 0.75, glyphHeight: 0.7, glyphsAt: [-0.36, 0.03, 0.32, 0.61, 1] },
  { middle: -0.51, foot: -0.75, top: -0.26, glyphHeight: 0.36, glyphsAt: [0.62, 0.82, 1.02, 1.25] },
];
/** Where one cell of a row ends and the next begins. The first and the last hold no glyph. */
const CLOCK_CUTS = [
  [-1.5, -0.57, -0.165, 0.23, 0.41, 0.805, 1.21, 1.5],
  [-1.5, 0.51, 0.72, 0.92, 1.14, 1.36, 1.5],
];
/** A glyph's width over its height. */
const GLYPH_ASPECT = 0.625;
/** The colon is the third glyph, and is raised to the digits' middle. */
const COLON = { number: 3, rise: 0.04 };

const KINDS = {
  clock: { vertex: clockVertex, fragment: clockFragment, blends: true, shape: shapeClock },
  // Solid, with its corners rounded in the mesh, so that nothing behind it is shaded.
  panel: {
    vertex: panelVertex,
    fragment: panelFragment,
    defines: [`HOVER_RADIUS ${BUTTON_RADIUS.toFixed(1)}`],
    shape: shapePanel,
  },
  // A panel's outline at the nearest depth, so that nothing that is drawn later covers the panel.
  panelMask: {
    vertex: panelVertex,
    fragment: flatFragment,
    defines: ["HOVER_RADIUS 1.0", "AT_NEAR_PLANE"],
    shape: shapePanel,
  },
};

/** A rectangle that faces +z, in metres. */
export function createFlatMesh(
  scene: Scene,
  name: keyof typeof KINDS,
  width: number,
  height: number,
): { mesh: Mesh; material: ShaderMaterial } {
  const { shape, ...sources } = KINDS[name];
  const material = createShaderMaterial(scene, { name, ...sources });
  material.backFaceCulling = false;
  material.disableColorWrite = name === "panelMask";
  setDrawOrder(material, name === "panelMask" ? "masks" : "panels");
  const mesh = new Mesh(name, scene);
  shape(mesh);
  mesh.scaling.set(width, height, 1);
  mesh.material = material;
  return { mesh, material };
}

/** A fan of triangles, with the attributes that panel.vertex.glsl describes. */
function shapePanel(mesh: Mesh): void {
  const corners: number[] = [];
  const roundings: number[] = [];
  const indices: number[] = [];
  for (let quarter = 0; quarter < 4; quarter++) {
    const x = quarter === 0 || quarter === 3 ? 1 : -1;
    const y = quarter < 2 ? 1 : -1;
    for (let step = 0; step <= CORNER_STEPS; step++) {
      const angle = (Math.PI / 2) * (quarter + step / CORNER_STEPS);
      const radius = SHEET_RADIUS - SHEET_INSET;
      const point = corners.length / 3;
      corners.push(x / 2, y / 2, 0);
      roundings.push(radius * Math.cos(angle) - x * SHEET_RADIUS, radius * Math.sin(angle) - y * SHEET_RADIUS);
      if (point > 1) indices.push(0, point - 1, point);
    }
  }
  mesh.setVerticesData("position", corners);
  mesh.setVerticesData("uv", roundings);
  mesh.setIndices(indices);
}

/** A rectangle for each cell, with the attributes that clock.vertex.glsl describes. */
function shapeClock(mesh: Mesh): void {
  const data = { position: [] as number[], uv: [] as number[], uv2: [] as number[], uv3: [] as number[] };
  const indices: number[] = [];
  let glyphs = 0;
  CLOCK_ROWS.forEach(({ middle, foot, top, glyphHeight, glyphsAt }, row) => {
    const cuts = CLOCK_CUTS[row];
    for (let cell = 0; cell < cuts.length - 1; cell++) {
      const glyphX = glyphsAt[cell - 1] ?? 0;
      const glyph = cell > 0 && cell <= glyphsAt.length ? ++glyphs : 0;
      const glyphY = middle + (glyph === COLON.number ? COLON.rise : 0);
      const first = data.position.length / 3;
      indices.push(first, first + 1, first + 2, first + 2, first + 1, first + 3);
      for (const y of [foot, top]) {
        for (const x of [cuts[cell], cuts[cell + 1]]) {
          data.position.push(x / 3, y / 1.5, 0);
          data.uv.push(x, y - middle);
          data.uv2.push(0.5 + (x - glyphX) / (GLYPH_ASPECT * glyphHeight), 0.5 + (y - glyphY) / glyphHeight);
          data.uv3.push(row, glyph);
        }
      }
    }
  });
  for (const [kind, values] of Object.entries(data)) mesh.setVerticesData(kind, values);
  mesh.setIndices(indices);
}
