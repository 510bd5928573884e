// The models of the tools and the glove. A tool's definition in src/tools picks its body and tip by name.
import { TIP_REACH, TOOL_HEIGHT } from "../../src/scenes/workshop/bench-layout";
import { BLADE_THICKNESS } from "../../src/tools/tip";
import { egg, join, rod, sampleShape } from "../../src/volume/modelling/shapes";
import { spreadDirection, type Triple } from "../../src/core/vec3";
import { METAL, Model, type Paint, paint } from "./model";

// A tool's origin is the centre of its tip, and its body lies along +z. Tips have radius one, and are scaled in use.
const STEEL = paint(0xc3cad1, METAL);
const RUBBER = paint(0x2b2e33, 0.55);
const GLOVE = paint(0xfaf6ee);
const ORIGIN: Triple = [0, 0, 0];
const BACK: Triple = [0, 0, 1];
const gloss = (hex: number) => paint(hex, 0.7);

/** The pistol grip, trigger and foot that every tool has. */
function withGrip(colour: Paint): Model {
  const z = TIP_REACH;
  return new Model()
    .rod([0, 0, z], [0, 0.02 - TOOL_HEIGHT, z + 0.022], 0.016, RUBBER, 0.018)
    .box([-0.024, -TOOL_HEIGHT, z - 0.025], [0.024, 0.024 - TOOL_HEIGHT, z + 0.05], colour)
    .rod([0, -0.02, z - 0.016], [0, -0.048, z - 0.024], 0.008, gloss(0xff7a1a), 0.006);
}

function rotary(): Model {
  const body = gloss(0x2f7fc1);
  return withGrip(body)
    .rod(ORIGIN, [0, 0, 0.07], 0.0035, STEEL)
    .lathe(
      ORIGIN,
      BACK,
      [
        [0, 0.06],
        [0.007, 0.06],
        [0.013, 0.075],
        [0.013, 0.095],
      ],
      STEEL,
    )
    .lathe(
      ORIGIN,
      BACK,
      [
        [0.013, 0.095],
        [0.022, 0.105],
        [0.026, 0.125],
        [0.026, 0.185],
      ],
      body,
    )
    .lathe(
      ORIGIN,
      BACK,
      [
        [0.026, 0.185],
        [0.027, 0.187],
        [0.024, 0.205],
        [0, 0.21],
      ],
      RUBBER,
    );
}

function chisel(): Model {
  const body = gloss(0xd2402f);
  const model = withGrip(body).rod(ORIGIN, [0, 0, 0.08], 0.006, STEEL, 0.006, 6);
  for (let z = 0.062; z < 0.1; z += 0.009) model.rod([0, 0, z], [0, 0, z + 0.005], 0.014, STEEL);
  return model
    .lathe(
      ORIGIN,
      BACK,
      [
        [0, 0.1],
        [0.02, 0.1],
        [0.021, 0.13],
        [0.03, 0.14],
        [0.03, 0.205],
        [0, 0.215],
      ],
      body,
      8,
    )
    .rod([0, 0.03, 0.14], [0, 0.03, 0.2], 0.012, RUBBER);
}

function fillGun(): Model {
  const frame = gloss(0x3d9b57);
  return withGrip(frame)
    .lathe(
      ORIGIN,
      BACK,
      [
        [0, 0],
        [0.004, 0],
        [0.012, 0.06],
        [0.024, 0.064],
      ],
      paint(0xf6e7d4),
    )
    .lathe(
      ORIGIN,
      BACK,
      [
        [0.024, 0.064],
        [0.026, 0.064],
        [0.026, 0.08],
        [0.023, 0.08],
      ],
      frame,
    )
    .rod([0, 0, 0.08], [0, 0, 0.16], 0.023, paint(0xf2c9b0), 0.023, 14)
    .rod([0, 0, 0.155], [0, 0, 0.18], 0.027, frame, 0.027, 14)
    .rod([0, 0, 0.18], [0, 0, 0.235], 0.003, STEEL)
    .rod([0, 0, 0.235], [0, 0, 0.24], 0.013, STEEL);
}

function sander(): Model {
  const body = gloss(0xf2b92e);
  return withGrip(body)
    .rod(ORIGIN, [0, 0, 0.07], 0.007, RUBBER)
    .lathe(
      ORIGIN,
      BACK,
      [
        [0, 0.055],
        [0.018, 0.055],
        [0.03, 0.085],
        [0.034, 0.12],
        [0.03, 0.165],
        [0.018, 0.19],
        [0, 0.195],
      ],
      body,
    );
}

function burr(): Model {
  const model = new Model().ball(ORIGIN, [0.93, 0.93, 0.93], STEEL, 14);
  for (let i = 0; i < 46; i++) {
    const { x, y, z } = spreadDirection(i, 46);
    model.lathe(
      ORIGIN,
      [x, y, z],
      [
        [0.17, 0.9],
        [0, 1.07],
      ],
      paint(0x8a7a52, METAL),
      4,
    );
  }
  return model;
}

function blade(): Model {
  const model = new Model().box([-1, -BLADE_THICKNESS / 2, -1], [1, BLADE_THICKNESS / 2, 1], STEEL);
  // Ground down to an edge at the front, and drawn in towards the shank.
  for (const { at } of model.points) at.set(at.x * (at.z > 0 ? 0.55 : 1), at.y * (at.z > 0 ? 1 : 0.08), at.z);
  return model;
}

function pad(): Model {
  const model = new Model()
    .lathe(
      ORIGIN,
      BACK,
      [
        [0, -0.5],
        [0.6, -0.44],
        [0.95, -0.25],
        [1, -0.1],
      ],
      paint(0xcf8f55),
      18,
    )
    .lathe(
      ORIGIN,
      BACK,
      [
        [1, -0.1],
        [0.95, 0.05],
        [0.3, 0.3],
        [0, 0.3],
      ],
      RUBBER,
      18,
    );
  for (const x of [-0.6, 0.6]) model.ball([x, 0, 0.16], [0.14, 0.14, 0.08], gloss(0xf2b92e), 6);
  return model;
}

/** A right hand closed around a grip, without its forefinger. The origin is where the controller's ray starts. */
function glove(): Model {
  const finger = (y: number) =>
    join(
      0,
      rod([0.62, y, 0.42], [0.6, y, 0.22], 0.062),
      rod([0.6, y, 0.22], [0.41, y, 0.2], 0.06),
      rod([0.41, y, 0.2], [0.35, y, 0.31], 0.056),
    );
  const palm = join(
    0.08,
    egg([0.6, 0.34, 0.48], [0.11, 0.26, 0.2]),
    rod([0.55, 0.33, 0.6], [0.54, 0.28, 0.8], 0.14, 0.12),
  );
  const thumb = join(
    0,
    rod([0.5, 0.45, 0.58], [0.35, 0.53, 0.47], 0.085, 0.068),
    rod([0.35, 0.53, 0.47], [0.34, 0.54, 0.3], 0.068, 0.058),
  );
  const hand = sampleShape(join(0.02, palm, thumb, finger(0.37), finger(0.25), finger(0.13)), 64);
  return new Model()
    .carving(hand, [0.002, -0.118, 0.028], 0.128, 0, GLOVE, 900)
    .rod([0.009, -0.076, 0.066], [0.009, -0.083, 0.097], 0.027, paint(0xe98a3c), 0.031, 14);
}

/** The origin is its knuckle. */
function forefinger(): Model {
  const r = 0.0102;
  const joint: Triple = [0, 0, -0.034];
  const end: Triple = [-0.014, 0, -0.056];
  return new Model()
    .rod(ORIGIN, joint, r, GLOVE)
    .rod(joint, end, r, GLOVE)
    .ball(ORIGIN, [r, r, r], GLOVE)
    .ball(joint, [r, r, r], GLOVE)
    .ball(end, [r, r, r], GLOVE);
}

export const HAND_TOOLS = { rotary, chisel, fillGun, sander, burr, blade, pad, glove, forefinger };
