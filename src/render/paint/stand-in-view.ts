// Draws the stand-ins for new paint, and hands those that change paint to the shaders that draw it.
import type { Effect } from "@babylonjs/core/Materials/effect";
import { Material } from "@babylonjs/core/Materials/material";
import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import type { Matrix } from "@babylonjs/core/Maths/math.vector";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { Vec3 } from "../../core/vec3";
import type { CanvasPose } from "../../paint/canvas-pose";
import type { Dab } from "../../paint/marks";
import { MOST_EDITS, MOST_TUBES, type StandIn } from "../../paint/stand-ins";
import { bindGeometry } from "../babylon-internals";
import { setDrawOrder } from "../passes/draw-order";
import { createEffect, createShaderMaterial } from "../shader-material";
import flatFragment from "./shaders/flat.fragment.glsl";
import fragment from "./shaders/solid.fragment.glsl";
import vertex from "./shaders/stand-in-tube.vertex.glsl";

const SIDES = 20;
/** The rings of each round end, and the steps between the two, which give a later eraser vertices to take. */
const CAP_RINGS = 6;
const SHAFT_STEPS = 4;
const RINGS = 2 * CAP_RINGS + SHAFT_STEPS + 1;
const TUBE_INDICES = 6 * SIDES * (RINGS - 1);

/** The capsules are uniforms, laid out as stand-ins.glsl and stand-in-tube.vertex.glsl say, so no buffer is rebuilt. */
export class StandInView {
  /** Whether any of them cuts paint open. */
  erases = false;
  private readonly edits = new Float32Array(12 * MOST_EDITS);
  private readonly tubes = new Float32Array(16 * MOST_TUBES);
  private editCount = 0;
  private tubeCount = 0;
  private isLit = true;
  private readonly mesh: Mesh;
  private readonly material: ShaderMaterial;
  private readonly depth: Effect;
  private readonly from = new Vec3();
  private readonly to = new Vec3();

  constructor(
    private readonly scene: Scene,
    private readonly pose: CanvasPose,
  ) {
    const material = createShaderMaterial(scene, { name: "standIn", vertex, fragment });
    material.sideOrientation = Material.CounterClockWiseSideOrientation;
    setDrawOrder(material, "paint");
    material.onBindObservable.add(() => {
      const { x, y, z } = scene.activeCamera?.globalPosition ?? pose.easel;
      this.bindTubes(material.getEffect().setFloat3("eye", x, y, z).setFloat("lighting", Number(this.isLit)));
    });
    this.material = material;
    this.depth = createEffect(scene, { name: "standInDepth", vertex, fragment: flatFragment });
    this.mesh = Object.assign(tubeMesh(scene), { material, alwaysSelectAsActiveMesh: true, isVisible: false });
    // Now, so that the first stand-in does not wait for its shader.
    material.isReady(this.mesh, false, this.mesh.subMeshes[0]);
  }

  get isReady(): boolean {
    return this.depth.isReady() && this.material.isReady(this.mesh, false, this.mesh.subMeshes[0]);
  }

  /** Call once a frame, after the canvas has moved. */
  show(standIns: readonly StandIn[], isLit: boolean): void {
    this.isLit = isLit;
    this.erases = false;
    this.editCount = 0;
    this.tubeCount = 0;
    for (const standIn of standIns) {
      this.inRoom(standIn.from, this.from);
      this.inRoom(standIn.to, this.to);
      if (standIn.look.kind === "tube") this.addTube(standIn);
      else this.addEdit(standIn);
    }
    this.mesh.isVisible = this.tubeCount > 0;
    this.mesh.subMeshes[0].indexCount = TUBE_INDICES * Math.max(this.tubeCount, 1);
  }

  /** For an effect that is enabled, and includes stand-ins.glsl. */
  bindEdits(effect: Effect): void {
    effect.setInt("editCount", this.editCount);
    if (this.editCount > 0) effect.setFloatArray4("edits", this.edits);
  }

  /** Draws the tubes into the depth pass that is bound. */
  drawDepth(viewProjection: Matrix, projection: Matrix): void {
    const { depth } = this;
    if (this.tubeCount === 0 || !depth.isReady()) return;
    const engine = this.scene.getEngine();
    engine.enableEffect(depth);
    this.bindTubes(depth.setMatrix("viewProjection", viewProjection).setMatrix("projection", projection));
    bindGeometry(this.mesh, depth);
    engine.drawElementsType(Material.TriangleFillMode, 0, TUBE_INDICES * this.tubeCount);
  }

  dispose(): void {
    this.mesh.dispose(false, true);
  }

  private bindTubes(effect: Effect): void {
    this.bindEdits(effect.setFloatArray4("tubes", this.tubes));
  }

  private inRoom({ at }: Dab, out: Vec3): void {
    this.pose.toRoom(out.set(at[0], at[1], at[2]), out);
  }

  private addTube(standIn: StandIn): void {
    const { tubes, from, to } = this;
    const at = 16 * this.tubeCount++;
    const width = standIn.look.width / this.pose.scale;
    const first = standIn.from.rgba;
    const last = standIn.to.rgba;
    write(tubes, at, from.x, from.y, from.z, width * standIn.from.radius);
    write(tubes, at + 4, to.x, to.y, to.z, width * standIn.to.radius);
    write(tubes, at + 8, first[0], first[1], first[2], this.editCount);
    write(tubes, at + 12, last[0], last[1], last[2], 0);
  }

  private addEdit(standIn: StandIn): void {
    const { edits, from } = this;
    const { kind, width, keeps, adds } = standIn.look;
    const at = 12 * this.editCount++;
    const radius = (width * (standIn.from.radius + standIn.to.radius)) / 2 / this.pose.scale;
    const way = this.to.addScaled(from, -1);
    this.erases ||= kind === "eraser";
    write(edits, at, from.x, from.y, from.z, 1 / (radius * radius));
    write(edits, at + 4, way.x, way.y, way.z, 1 / Math.max(way.dot(way), 1e-12));
    write(edits, at + 8, adds[0], adds[1], adds[2], kind === "eraser" ? -1 : keeps);
  }
}

function write(vectors: Float32Array, at: number, x: number, y: number, z: number, w: number): void {
  vectors[at] = x;
  vectors[at + 1] = y;
  vectors[at + 2] = z;
  vectors[at + 3] = w;
}

function tubeMesh(scene: Scene): Mesh {
  const directions: number[] = [];
  const places: number[] = [];
  const indices: number[] = [];
  for (let tube = 0; tube < MOST_TUBES; tube++) {
    for (let ring = 0; ring < RINGS; ring++) {
      const step = Math.max(0, Math.min(SHAFT_STEPS, ring - CAP_RINGS));
      const latitude = ((ring - step) / CAP_RINGS - 1) * (Math.PI / 2);
      const first = directions.length / 3;
      for (let side = 0; side < SIDES; side++) {
        const angle = (2 * Math.PI * side) / SIDES;
        const own = first + side;
        const next = first + ((side + 1) % SIDES);
        directions.push(Math.cos(latitude) * Math.cos(angle), Math.cos(latitude) * Math.sin(angle), Math.sin(latitude));
        places.push(step / SHAFT_STEPS, tube);
        if (ring > 0) indices.push(own - SIDES, next - SIDES, next, own - SIDES, next, own);
      }
    }
  }
  const mesh = new Mesh("stand-ins", scene);
  mesh.setVerticesData("position", directions);
  mesh.setVerticesData("uv", places);
  mesh.setIndices(indices);
  mesh.freezeWorldMatrix();
  return mesh;
}
