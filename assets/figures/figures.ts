import type { Field } from "../../src/volume/field";
import { disc, join, sampleShape } from "../../src/volume/modelling/shapes";
import { bear } from "./bear";
import { cat } from "./cat";
import { dinosaur } from "./dinosaur";
import { elephant } from "./elephant";
import { owl } from "./owl";
import { rocket } from "./rocket";

/** Each is modelled about the y axis, facing +z, with its feet at y = 0.05. */
const SHAPES = { bear, owl, cat, elephant, dinosaur, rocket };

/** It goes on below the floor, so only its upper rim is rounded. */
const BASE = disc([0, 0, 0], 0.33, 0.05, 0.018);

export function buildFigure(name: keyof typeof SHAPES, size: number): Field {
  const figure = join(0.012, SHAPES[name], BASE);
  return sampleShape((x, y, z) => figure(x - 0.5, y, z - 0.5), size);
}
