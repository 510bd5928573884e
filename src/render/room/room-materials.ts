import type { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import type { Scene } from "@babylonjs/core/scene";
import { setDrawOrder } from "../passes/draw-order";
import type { RoomTextures } from "./room-textures";
import type { SceneShadows } from "./scene-shadows";
import { createShaderMaterial } from "../shader-material";
import roomFragment from "./shaders/room.fragment.glsl";
import roomVertex from "./shaders/room.vertex.glsl";
import skyFragment from "./shaders/sky.fragment.glsl";
import skyVertex from "./shaders/sky.vertex.glsl";

/** For the building, its furnishings and the garden, whose light is baked. Only the bench's shadow moves on them. */
export function createRoomMaterial(scene: Scene, shadows: SceneShadows, textures: RoomTextures): ShaderMaterial {
  const material = createShaderMaterial(scene, { name: "room", vertex: roomVertex, fragment: roomFragment });
  material.setTexture("shadeColours", textures.shadeColours);
  material.setTexture("sunShares", textures.sunShares);
  material.setTexture("grain", textures.grain);
  material.onBindObservable.add(() => shadows.bind(material.getEffect()));
  setDrawOrder(material, "room");
  return material;
}

/** For a sphere about the origin, seen from inside. */
export function createSkyMaterial(scene: Scene): ShaderMaterial {
  const material = createShaderMaterial(scene, { name: "sky", vertex: skyVertex, fragment: skyFragment });
  material.backFaceCulling = false;
  setDrawOrder(material, "sky");
  return material;
}
