// Packs a glTF file with Draco or meshopt. The encoders are WebAssembly, so this runs outside Jest.
import { NodeIO } from "@gltf-transform/core";
import { EXTMeshoptCompression, KHRDracoMeshCompression } from "@gltf-transform/extensions";
import draco from "draco3dgltf";
import { MeshoptEncoder } from "meshoptimizer";

const [method, from, to] = process.argv.slice(2);
const extension = method === "draco" ? KHRDracoMeshCompression : EXTMeshoptCompression;
await MeshoptEncoder.ready;
const io = new NodeIO()
  .setStrictResources(false)
  .registerExtensions([extension])
  .registerDependencies({ "draco3d.encoder": await draco.createEncoderModule(), "meshopt.encoder": MeshoptEncoder });
const document = await io.read(from);
for (const texture of document.getRoot().listTextures()) texture.dispose();
document.createExtension(extension).setRequired(true);
await io.write(to, document);
