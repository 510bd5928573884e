import {
  ball,
  disc,
  egg,
  hollow,
  join,
  pair,
  ring,
  rod,
  type Shape,
  softMin,
  turned,
} from "../../src/volume/modelling/shapes";

const hull = join(0.03, egg([0, 0.47, 0], [0.165, 0.34, 0.165]), rod([0, 0.72, 0], [0, 0.87, 0], 0.09, 0.016));
const bands = join(0, ring([0, 0.69, 0], 0.127, 0.015, "y"), ring([0, 0.3, 0], 0.141, 0.015, "y"));
const porthole = join(0.004, ring([0, 0.54, 0.148], 0.068, 0.02, "z"), egg([0, 0.54, 0.13], [0.06, 0.06, 0.04]));
const rivets = join(0, ball([0, 0.41, 0.158], 0.018), ball([0, 0.36, 0.152], 0.018));
const finOuter = egg([0.06, 0.1, 0], [0.25, 0.33, 1]);
const finInner = egg([0, -0.02, 0], [0.235, 0.24, 1]);
/** A flat crescent: a plate between an outer and an inner ellipse. */
const fin: Shape = (x, y, z) => {
  const crescent = -softMin(-finOuter(x, y, 0), finInner(x, y, 0), 0.02);
  return -softMin(-crescent, 0.024 - Math.abs(z), 0.025);
};
const fins = pair(fin);
const smoke = join(
  0.015,
  disc([0, 0.15, 0], 0.085, 0.04),
  ball([0, 0.06, 0], 0.08),
  ...Array.from({ length: 7 }, (_, i) =>
    ball([0.12 * Math.cos(0.9 * i), 0.055, 0.12 * Math.sin(0.9 * i)], 0.052 + 0.008 * (i % 3)),
  ),
);

export const rocket = join(
  0.008,
  hollow(hull, 0.01, egg([0, 0.54, 0.175], [0.065, 0.065, 0.035])),
  bands,
  porthole,
  rivets,
  turned(fins, 35),
  turned(fins, -35),
  smoke,
);
