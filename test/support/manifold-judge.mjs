import { json } from "node:stream/consumers";
import loadManifold from "manifold-3d";

const library = await loadManifold();
library.setup();
const verdicts = (await json(process.stdin)).map(({ points, triangles }) => {
  const mesh = new library.Mesh({
    numProp: 3,
    vertProperties: new Float32Array(points),
    triVerts: new Uint32Array(triangles),
  });
  const solid = new library.Manifold(mesh);
  return { status: solid.status(), parts: solid.decompose().length, volume: solid.volume() };
});
console.log(JSON.stringify(verdicts));
