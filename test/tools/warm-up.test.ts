import { Chisel } from "../../src/tools/chisel";
import { HeldTool } from "../../src/tools/held-tool";
import { RotaryTool } from "../../src/tools/rotary-tool";
import { warmUpTools } from "../../src/tools/warm-up";

test("warming up really cuts with the ball and the chisel, since code that does not run stays cold", () => {
  const take = jest.spyOn(HeldTool.prototype, "take");
  Array.from(warmUpTools());
  const cutters = take.mock.calls.map(([tool]) => tool).filter((tool) => tool.totals.voxels > 0);
  expect(cutters.map((tool) => tool.constructor)).toEqual([RotaryTool, Chisel]);
});
