// The data behind `glypt.inspect()`.
import { Observable } from "@babylonjs/core/Misc/observable";
import { isShown } from "../../render/passes/eye-pass";
import type { Exhibit } from "./exhibit";
import { Sculpting } from "../sculpting/sculpting";
import { GRASPS } from "../workshop/hand/grasps";

/** What a visitor could see, and what the scene holds, as plain data. It changes nothing: tests and benchmarks read it. */
export function inspect({ place, visit, activity, wayFinder }: Exhibit, frames: number) {
  const { scene, workshop, signs, rack, vr } = place;
  const engine = scene.getEngine();
  const stand = activity instanceof Sculpting ? activity.stand : undefined;
  const observables = [scene, engine].flatMap((owner) =>
    Object.values(owner).filter((value) => value instanceof Observable),
  );
  const drawn = scene.meshes.filter(isShown);
  return {
    frames,
    phase: visit.phase,
    secondsLeft: visit.secondsLeft,
    inVr: vr.isActive,
    stand: workshop.bench.position.asArray(),
    standAngle: workshop.turntable.rotation.y,
    head: place.head.position.asArray(),
    way: wayFinder.way,
    quality: place.governor.quality,
    hint: place.hint.gesture,
    showsLabel: signs.label.mesh.isVisible,
    buttons: signs.panels
      .flatMap((panel) => panel.buttonPlaces())
      .map(({ label, at }) => ({ label, at: at.asArray() })),
    tools: rack.tools
      .filter((tool) => tool.isShown || !visit.isOpen)
      .map(({ plan, home, body, isHeld, radius, variant, grasp }) => ({
        name: plan.name,
        home: home.asArray(),
        tip: body.position.asArray(),
        isHeld,
        radius,
        reach: GRASPS[grasp].reach,
        with: variant?.name,
      })),
    fixtures: rack.fixtures.shown.map(({ name, centre }) => ({ name, at: centre.asArray() })),
    clock: signs.clock.mesh.absolutePosition.asArray(),
    litter: stand?.litter.count,
    fingertips: place.pointers.map(({ glove }) => glove.fingertips()),
    progress: activity?.progress,
    studio: activity?.describe?.(),
    tally: stand && { ...stand.sculpture.tally },
    isSettled: activity instanceof Sculpting ? activity.edits.isDone && activity.stand.sculpture.isSettled : undefined,
    voxels: stand?.sculpture.solid.count(),
    uploadedBytes: stand?.view.textures.uploadedBytes,
    drawCalls: drawn.length,
    triangles: drawn.reduce(
      (sum, mesh) =>
        sum + (mesh.getTotalIndices() / 3) * ((mesh as { forcedInstanceCount?: number }).forcedInstanceCount || 1),
      0,
    ),
    counts: {
      meshes: scene.meshes.length,
      materials: scene.materials.length,
      textures: scene.textures.length,
      gpuTextures: engine.getLoadedTexturesCache().length,
      observers: observables.reduce((sum, { observers }) => sum + observers.length, 0),
    },
  };
}
