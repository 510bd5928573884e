// Puts a sculpture in the room, and converts between the room's metres and its unit cube.
import { Matrix, Quaternion, Vector3 } from "@babylonjs/core/Maths/math.vector";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { createGhostMaterial } from "../../render/room/ghost-material";
import { Litter } from "../../render/room/litter";
import { SculptureView, type ViewOptions } from "../../render/stone/sculpture-view";
import { castRay } from "../../volume/ray-cast";
import { LUMPS_PER_SIDE } from "../../volume/rubble";
import type { Sculpture } from "../../volume/sculpture";
import type { Point, Triple, Vec3 } from "../../core/vec3";
import { CUBE_METRES, TURNTABLE_RADIUS } from "../workshop/bench-layout";
import type { Place } from "../workshop/place";

const STILL = new Vector3();
const CONFETTI_VELOCITY = new Vector3(0, 1.4, 0);
/** A larger fall is shown by a sample of its lumps. */
const MOST_LUMPS = 350;
const CONFETTI: Triple[] = [
  [1, 0.6, 0.05],
  [0.9, 0.1, 0.1],
  [0.1, 0.5, 1],
  [0.2, 0.8, 0.25],
  [1, 1, 1],
];

/** The sculpture in the room: where it stands, how it is turned, and what falls from it. */
export class Stand {
  readonly view: SculptureView;
  readonly colour: Triple;
  readonly litter: Litter;
  /** Grows whenever the stand is turned. */
  turns = 0;
  private angle = 0;
  private targetAngle = 0;
  private isOnShow = false;
  private readonly mirrorPlane: Mesh;
  private readonly unitToWorld = new Matrix();
  private readonly worldToUnit = new Matrix();
  private readonly at = new Vector3();
  private readonly along = new Vector3();

  constructor(
    private readonly place: Place,
    readonly sculpture: Sculpture,
    options: ViewOptions,
  ) {
    const { workshop, scene } = place;
    this.colour = options.stone.colour;
    this.view = new SculptureView(workshop.daylight, sculpture, options);
    this.view.mesh.scaling.setAll(CUBE_METRES);
    this.view.mesh.position.set(-CUBE_METRES / 2, 0, -CUBE_METRES / 2);
    this.view.mesh.parent = workshop.turntable;
    this.mirrorPlane = CreateBox("mirror", { width: 0.006, height: 1.04, depth: 1.04 }, scene);
    this.mirrorPlane.material = createGhostMaterial(scene, [0.35, 0.8, 1], [0.12, 0.5]);
    this.mirrorPlane.position.setAll(0.5);
    this.mirrorPlane.parent = this.view.mesh;
    this.litter = new Litter(workshop.turntable, TURNTABLE_RADIUS);
    workshop.shadeBy(this.view);
    this.move(0);
  }

  /** Anticlockwise as seen from above. */
  turn(radians: number, gently = false): void {
    if (radians === 0) return;
    this.targetAngle += radians;
    if (!gently) this.angle += radians;
    this.turns++;
  }

  putOnShow(): void {
    this.isOnShow = true;
    this.sculpture.mirrored = false;
    this.view.mesh.parent = this.place.workshop.pedestal;
    this.place.workshop.furnish("pedestal");
    this.move(0);
  }

  /** Call before the tools work, since they work where the stone is now. */
  move(seconds: number): void {
    const { turntable, pedestal } = this.place.workshop;
    this.angle += (this.targetAngle - this.angle) * (1 - Math.exp(-8 * seconds));
    const support = this.isOnShow ? pedestal : turntable;
    if (support.rotation.y !== this.angle) support.rotation.y = this.angle;
    // Until this changes, Babylon takes meshes to be where they were in the last frame.
    this.place.scene.incrementRenderId();
    this.unitToWorld.copyFrom(this.view.mesh.computeWorldMatrix()).invertToRef(this.worldToUnit);
    this.mirrorPlane.isVisible = this.sculpture.mirrored;
    this.litter.update();
  }

  pointToUnit(world: Vector3, out: Vec3): void {
    out.copy(Vector3.TransformCoordinatesToRef(world, this.worldToUnit, this.at));
  }

  /** Whether a point of the room is in the cube. */
  contains(world: Vector3): boolean {
    const { x, y, z } = Vector3.TransformCoordinatesToRef(world, this.worldToUnit, this.at);
    return Math.min(x, y, z) >= 0 && Math.max(x, y, z) <= 1;
  }

  axisToUnit(axis: Vector3, rotation: Quaternion, out: Vec3): void {
    axis.applyRotationQuaternionToRef(rotation, this.along);
    out.copy(Vector3.TransformNormalToRef(this.along, this.worldToUnit, this.along)).normalize();
  }

  pointToWorld(x: number, y: number, z: number, out: Vector3): Vector3 {
    return Vector3.TransformCoordinatesFromFloatsToRef(x, y, z, this.unitToWorld, out);
  }

  /** How many metres along a ray the stone begins, or Infinity. */
  raycast(origin: Vector3, direction: Vector3): number {
    const { field } = this.sculpture;
    Vector3.TransformCoordinatesToRef(origin, this.view.worldToGrid, this.at);
    Vector3.TransformNormalToRef(direction, this.view.worldToGrid, this.along).normalize();
    return (castRay(field, this.at, this.along) / field.scale) * CUBE_METRES;
  }

  /** Shows the fall of what has come loose, and says whether anything has. */
  dropRubble(): boolean {
    const { rubble } = this.sculpture;
    if (rubble.isEmpty) return false;
    const n = LUMPS_PER_SIDE;
    const share = MOST_LUMPS / rubble.voxels.reduce((count, voxels) => count + Math.sign(voxels), 0);
    for (let i = 0; i < rubble.voxels.length; i++) {
      if (rubble.voxels[i] === 0 || Math.random() > share) continue;
      const size = (0.85 * CUBE_METRES * Math.cbrt(rubble.voxels[i] / rubble.voxelsPerLump / Math.min(share, 1))) / n;
      this.pointToWorld(
        ((i % n) + 0.5) / n,
        ((Math.floor(i / n) % n) + 0.5) / n,
        (Math.floor(i / (n * n)) + 0.5) / n,
        this.at,
      );
      this.place.debris.add("lump", this.at, STILL, size, this.colour);
      this.litter.gather(this.at, size, this.colour);
    }
    rubble.clear();
    return true;
  }

  celebrate(): void {
    const above: Point = this.pointToWorld(0.5, 0.8, 0.5, this.at);
    for (let i = 0; i < 150; i++)
      this.place.debris.add("confetti", above, CONFETTI_VELOCITY, 0.006, CONFETTI[i % CONFETTI.length]);
    this.place.sounds.play("fanfare");
  }

  dispose(): void {
    const { workshop } = this.place;
    this.mirrorPlane.dispose(false, true);
    this.litter.dispose();
    this.view.dispose();
    workshop.shadeBy(undefined);
    workshop.furnish("stand");
    workshop.turntable.rotation.y = 0;
  }
}
