// Draws the mesh of solid paint, and applies the worker's patches to its buffers.
import { Buffer, VertexBuffer } from "@babylonjs/core/Buffers/buffer";
import type { Effect } from "@babylonjs/core/Materials/effect";
import { Material } from "@babylonjs/core/Materials/material";
import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import { Matrix } from "@babylonjs/core/Maths/math.vector";
import { Mesh } from "@babylonjs/core/Meshes/mesh";
import type { Scene } from "@babylonjs/core/scene";
import { Vec3 } from "../../core/vec3";
import { toUnits, UNIT_METRES } from "../../paint/canvas";
import type { CanvasPose } from "../../paint/canvas-pose";
import { STEPS_PER_UNIT, VERTEX_WORDS } from "../../paint/surface/corner-vertex";
import {
  BANK_SLOTS,
  type MeshPatches,
  SLOT_INDEX_BYTES,
  SLOT_INDICES,
  SLOT_VERTEX_BYTES,
  SLOT_VERTICES,
} from "../../paint/surface/mesh-pool";
import { bindGeometry, contextOf } from "../babylon-internals";
import { setDrawOrder } from "../passes/draw-order";
import { createShaderMaterial } from "../shader-material";
import fragment from "./shaders/solid.fragment.glsl";
import vertex from "./shaders/solid.vertex.glsl";
import type { StandInView } from "./stand-in-view";

/** What a freed slot's indices become: triangles with no area. */
const NO_INDICES = new Uint8Array(BANK_SLOTS * SLOT_INDEX_BYTES);

let versions = 0;

/** A mesh for each bank. Nothing of them is kept here, so after a lost context they must all be sent again. */
export class SolidView {
  isLit = true;
  /** It changes whenever the mesh does, or its place in the room. */
  version = ++versions;
  private readonly banks: { mesh: Mesh; vertices: Buffer }[] = [];
  private readonly material: ShaderMaterial;
  /** Vertices are whole numbers. The shader takes this one off before they become floats, so none loses precision. */
  private readonly origin = new Vec3();
  private readonly stepsToRoom = new Matrix();
  private readonly last = { origin: new Vec3(), stepsToRoom: new Matrix() };

  constructor(
    private readonly scene: Scene,
    private readonly pose: CanvasPose,
    private readonly standIns: StandInView,
  ) {
    this.material = createShaderMaterial(scene, { name: "solidPaint", vertex, fragment });
    this.material.sideOrientation = Material.CounterClockWiseSideOrientation;
    setDrawOrder(this.material, "paint");
    this.material.onBindObservable.add(() => this.bind(this.material.getEffect()));
    // One bank from the start, so that the first stroke does not wait for the shader.
    this.addBank();
  }

  get bytes(): number {
    return this.banks.length * BANK_SLOTS * (SLOT_VERTEX_BYTES + SLOT_INDEX_BYTES);
  }

  get isReady(): boolean {
    const { mesh } = this.banks[0];
    return this.material.isReady(mesh, false, mesh.subMeshes[0]);
  }

  /** With `isShown` false nothing is drawn. */
  apply({ patches, meshData, bankEnds }: MeshPatches, isShown: boolean): void {
    const { banks } = this;
    this.version = ++versions;
    while (banks.length < bankEnds.length) this.addBank();
    const gl = contextOf(this.scene.getEngine());
    // Babylon keeps no record of this binding, and cannot update a part of an index buffer.
    const target = gl.COPY_WRITE_BUFFER;
    for (let writesIndices = 0; writesIndices < 2; writesIndices++) {
      let bound = -1;
      for (let patch = 0, at = 0; patch < patches.length; patch += 2) {
        const bank = Math.floor(patches[patch] / BANK_SLOTS);
        const first = patches[patch] % BANK_SLOTS;
        const slots = patches[patch + 1];
        if (slots < 0 && !writesIndices) continue;
        if (bank !== bound) {
          const buffer = writesIndices ? banks[bank].mesh.geometry?.getIndexBuffer() : banks[bank].vertices.getBuffer();
          gl.bindBuffer(target, buffer?.underlyingResource as WebGLBuffer);
          bound = bank;
        }
        if (slots < 0) {
          gl.bufferSubData(target, first * SLOT_INDEX_BYTES, NO_INDICES, 0, -slots * SLOT_INDEX_BYTES);
          continue;
        }
        const vertexWords = (slots * SLOT_VERTEX_BYTES) / 4;
        const indexWords = (slots * SLOT_INDEX_BYTES) / 4;
        if (writesIndices) gl.bufferSubData(target, first * SLOT_INDEX_BYTES, meshData, at + vertexWords, indexWords);
        else gl.bufferSubData(target, first * SLOT_VERTEX_BYTES, meshData, at, vertexWords);
        at += vertexWords + indexWords;
      }
    }
    for (let bank = 0; bank < bankEnds.length; bank++) {
      const { mesh } = banks[bank];
      mesh.isVisible = isShown && bankEnds[bank] > 0;
      mesh.subMeshes[0].indexCount = SLOT_INDICES * bankEnds[bank];
    }
  }

  /** Call once a frame, after the canvas has moved. */
  place(): void {
    const { origin, pose } = this;
    const { centre, easel } = pose;
    // Where a stand-in cuts paint open, the inside of its far wall stands for the cut face.
    const culls = !this.standIns.erases;
    if (this.material.backFaceCulling !== culls) this.material.backFaceCulling = culls;
    const x = STEPS_PER_UNIT * toUnits(centre.x);
    const y = STEPS_PER_UNIT * toUnits(centre.y);
    const z = STEPS_PER_UNIT * toUnits(centre.z);
    origin.set(wholeSteps(x), wholeSteps(y), wholeSteps(z));
    const metres = UNIT_METRES / STEPS_PER_UNIT / pose.scale;
    const cos = metres * Math.cos(pose.yaw);
    const sin = metres * Math.sin(pose.yaw);
    // prettier-ignore
    Matrix.FromValuesToRef(
      cos, 0, sin, 0,
      0, metres, 0, 0,
      -sin, 0, cos, 0,
      easel.x + cos * (origin.x - x) - sin * (origin.z - z),
      easel.y + metres * (origin.y - y),
      easel.z + sin * (origin.x - x) + cos * (origin.z - z), 1,
      this.stepsToRoom,
    );
    const { last } = this;
    if (last.origin.distanceTo(origin) > 0 || !last.stepsToRoom.equals(this.stepsToRoom)) this.version = ++versions;
    last.origin.copy(origin);
    last.stepsToRoom.copyFrom(this.stepsToRoom);
  }

  /** Draws the mesh in another pass, whose effect is enabled and includes solid-place.glsl. */
  drawWith(effect: Effect): void {
    this.bindPlace(effect);
    for (const { mesh } of this.banks) {
      if (!mesh.isVisible) continue;
      bindGeometry(mesh, effect);
      this.scene.getEngine().drawElementsType(Material.TriangleFillMode, 0, mesh.subMeshes[0].indexCount);
    }
  }

  dispose(): void {
    for (const { mesh, vertices } of this.banks) {
      mesh.dispose();
      vertices.dispose();
    }
    this.material.dispose();
  }

  private bind(effect: Effect): void {
    const { x, y, z } = this.scene.activeCamera?.globalPosition ?? this.pose.easel;
    this.bindPlace(effect);
    this.standIns.bindEdits(effect);
    effect.setFloat3("eye", x, y, z).setFloat("lighting", Number(this.isLit));
    effect.setFloat2("yaw", Math.cos(this.pose.yaw), Math.sin(this.pose.yaw));
  }

  private bindPlace(effect: Effect): void {
    const { x, y, z } = this.origin;
    effect.setInt3("origin", x, y, z).setMatrix("stepsToRoom", this.stepsToRoom);
  }

  private addBank(): void {
    const { scene, material } = this;
    const engine = scene.getEngine();
    const stride = 4 * VERTEX_WORDS;
    const vertices = new Buffer(
      engine,
      new Uint8Array(BANK_SLOTS * SLOT_VERTEX_BYTES),
      true,
      stride,
      false,
      false,
      true,
    );
    const mesh = Object.assign(new Mesh("solid paint", scene), {
      material,
      alwaysSelectAsActiveMesh: true,
      doNotSyncBoundingInfo: true,
      isVisible: false,
    });
    const layout = { stride, size: 3, useBytes: true };
    const attributes = {
      steps: { ...layout, offset: 0, type: VertexBuffer.INT },
      facing: { ...layout, offset: 12, size: 4, type: VertexBuffer.BYTE, normalized: true },
      tint: { ...layout, offset: 16, size: 4, type: VertexBuffer.UNSIGNED_BYTE, normalized: true },
    };
    for (const [kind, options] of Object.entries(attributes)) {
      mesh.setVerticesBuffer(new VertexBuffer(engine, vertices, kind, options));
    }
    mesh.setIndices(new Uint16Array(BANK_SLOTS * SLOT_INDICES), BANK_SLOTS * SLOT_VERTICES, true);
    mesh.freezeWorldMatrix();
    this.banks.push({ mesh, vertices });
  }
}

function wholeSteps(steps: number): number {
  return Math.max(0, Math.min(Math.floor(steps), 2 ** 31 - 1));
}
