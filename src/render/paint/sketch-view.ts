// Draws a painting's sketch.
import type { Material } from "@babylonjs/core/Materials/material";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import type { CanvasPose } from "../../paint/canvas-pose";
import { SKETCH_NUMBERS, type SketchLine } from "../../paint/marks";
import { Vec3 } from "../../core/vec3";
import { setDrawOrder } from "../passes/draw-order";
import { createShaderMaterial } from "../shader-material";
import vertex from "../shaders/model.vertex.glsl";
import fragment from "./shaders/sketch.fragment.glsl";

const TUBE_SIDES = 8;
/** Lines share a mesh as long as a float still places them well: within this many of their radii of its origin. */
const SHARED_RADII = 20_000;

/** Ribbons and tubes, as solid meshes that follow the canvas. */
export class SketchView {
  readonly meshes: Mesh[] = [];
  isHidden = false;
  private readonly origins: Vec3[] = [];
  private readonly material: Material;
  private readonly place = new Vec3();

  constructor(
    private readonly scene: Scene,
    private readonly pose: CanvasPose,
  ) {
    this.material = createShaderMaterial(scene, { name: "sketch", vertex, fragment });
    setDrawOrder(this.material, "paint");
    this.material.backFaceCulling = false;
  }

  show(lines: readonly SketchLine[]): void {
    const { meshes, origins } = this;
    const shapes: Shape[] = [];
    origins.length = 0;
    for (const line of lines) {
      const first = new Vec3(line.points[0], line.points[1], line.points[2]);
      let group = origins.findIndex((origin) => origin.distanceTo(first) < SHARED_RADII * line.points[3]);
      if (group < 0) group = origins.push(first) - 1;
      addLine((shapes[group] ??= { position: [], normal: [], color: [], indices: [] }), line, origins[group]);
    }
    for (const mesh of meshes.splice(shapes.length)) mesh.dispose();
    shapes.forEach(({ indices, ...vertices }, i) => {
      meshes[i] ??= Object.assign(new Mesh("sketch", this.scene), {
        material: this.material,
        alwaysSelectAsActiveMesh: true,
      });
      for (const [kind, values] of Object.entries(vertices)) meshes[i].setVerticesData(kind, values);
      meshes[i].setIndices(indices);
    });
  }

  /** Call once a frame, after the canvas has moved. */
  update(): void {
    const { meshes, pose } = this;
    for (let i = 0; i < meshes.length; i++) {
      const { x, y, z } = pose.toRoom(this.origins[i], this.place);
      meshes[i].position.set(x, y, z);
      meshes[i].scaling.setAll(1 / pose.scale);
      meshes[i].rotation.y = -pose.yaw;
      meshes[i].isVisible = !this.isHidden;
      meshes[i].computeWorldMatrix(true);
    }
  }

  dispose(): void {
    this.show([]);
    this.material.dispose();
  }
}

type Shape = Record<"position" | "normal" | "color" | "indices", number[]>;

function addLine(shape: Shape, { shape: kind, rgb, points }: SketchLine, origin: Vec3): void {
  const count = points.length / SKETCH_NUMBERS;
  const vector = (point: number, first = 0) => {
    const at = SKETCH_NUMBERS * Math.max(0, Math.min(count - 1, point)) + first;
    return new Vec3(points[at], points[at + 1], points[at + 2]);
  };
  const sides = kind === "tube" ? TUBE_SIDES : 2;
  const across = vector(0, 4);
  const up = new Vec3();
  // One more ring at each end closes a tube, and gives a single point some length.
  for (let point = -1; point <= count; point++) {
    const along = vector(point + 2)
      .addScaled(vector(point - 2), -1)
      .normalize();
    if (kind === "ribbon") across.copy(vector(point, 4));
    if (Math.abs(across.dot(along)) > 0.99) across.set(along.y, along.z, -along.x).addScaled(along, 0.5);
    up.cross(along, across).normalize();
    across.cross(up, along);
    const radius = points[SKETCH_NUMBERS * Math.max(0, Math.min(count - 1, point)) + 3];
    const cap = point < 0 ? -1 : Number(point === count);
    const middle = vector(point)
      .addScaled(origin, -1)
      .addScaled(along, 0.7 * cap * radius);
    const first = shape.position.length / 3;
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const out = new Vec3().addScaled(across, Math.cos(angle)).addScaled(up, Math.sin(angle));
      const at = new Vec3().copy(middle).addScaled(out, cap ? 0 : radius);
      const normal = kind === "tube" ? out : up;
      shape.position.push(at.x, at.y, at.z);
      shape.normal.push(normal.x, normal.y, normal.z);
      shape.color.push(...rgb, 1);
      const a = first + side;
      const b = first + ((side + 1) % sides);
      if (point >= 0 && (kind === "tube" || side === 0)) shape.indices.push(a, b, a - sides, b, b - sides, a - sides);
    }
  }
}
