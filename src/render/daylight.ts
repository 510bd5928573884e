import type { Effect } from "@babylonjs/core/Materials/effect";
import type { BaseTexture } from "@babylonjs/core/Materials/Textures/baseTexture";
import type { Scene } from "@babylonjs/core/scene";
import { Refusal } from "../volume/refusal";
import { createCubeTexture } from "./byte-textures";
import type { SceneShadows } from "./scene-shadows";
import { ambientHarmonics, SUN_COLOUR, TO_SUN } from "./sunlight";
import { TURBULENCE_SIZE } from "./turbulence";

/** What every lit material shares: the sun, the room's light, the noise, and the scene's shadow map if it has one. */
export class Daylight {
  readonly defines: string[];
  private readonly noise: BaseTexture;
  private readonly ambient = ambientHarmonics();

  constructor(
    readonly scene: Scene,
    turbulence: Uint8Array,
    private readonly shadows?: SceneShadows,
  ) {
    this.noise = createCubeTexture(scene, turbulence, TURBULENCE_SIZE, true);
    this.defines = shadows ? ["SHADOW_MAP"] : [];
  }

  static async load(scene: Scene, shadows?: SceneShadows): Promise<Daylight> {
    const response = await fetch("/assets/turbulence.bin");
    if (!response.ok) throw new Refusal("The server could not send the stone's pattern.");
    return new Daylight(scene, new Uint8Array(await response.arrayBuffer()), shadows);
  }

  bind(effect: Effect): void {
    effect.setVector3("toSun", TO_SUN);
    effect.setFloat3("sunColour", SUN_COLOUR[0], SUN_COLOUR[1], SUN_COLOUR[2]);
    effect.setArray3("ambient", this.ambient);
    effect.setTexture("noise", this.noise);
    this.shadows?.bind(effect);
  }
}
