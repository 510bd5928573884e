import { FIRST_LOOP_TAG } from "../../bench/gpu/instrument";
import { costsOfLoops, readStage } from "../../bench/gpu/listing";

/** Made up, in the compiler's format: a driver's shader, then ours, with a preamble, two nested loops and a discard. */
function listing(outerTag = "", innerTag = "") {
  return `Native code for unnamed FRAG shader TTN1 with sha1 0:
mov.u32u32 r0.x, c0.x
end
Native code for unnamed FRAG shader GLSL1 with sha1 1:
SIMD0
; num_ubos: 0
@const(c8.x) 0x0, 0x0, 0x0, 0x0
shps #l4
mul.f r48.x, c4.x, c4.y
(sy)(ss)shpe
l4:
(jp)(rpt2)bary.f r0.x, 0, r0.x
(rpt5)nop
l9:
add.f r1.x, r1.x, r0.x${outerTag}
l11:
(nop3) saml (f32)(x)r2.x, r1.x, r1.y, s#0, t#0${innerTag}
(sy)(rpt1)add.f r1.x, (r)r1.x, (r)r2.x
br p0.x, #l11
br !p0.y, #l20
jump #l9
l20:
kill p0.x
(rpt3)mov.f32f32 r3.x, r1.x
end
nop`;
}

test("instructions are counted with their repeats, without no-ops or the preamble, and each in its innermost loop", () => {
  const { loops, ...cost } = readStage(listing(), "FRAG");
  expect(cost).toEqual({ total: 15, straight: 8, afterDiscard: 4 });
  expect(loops.map(({ instructions }) => instructions)).toEqual([3, 4]);
});

test("tags say which loop of the source each compiled loop is", () => {
  const tag = (number) => `\nxor.b r5.x, r5.x, ${FIRST_LOOP_TAG + number}`;
  const shipped = readStage(listing(), "FRAG");
  expect([...costsOfLoops(shipped, readStage(listing(tag(2), tag(0)), "FRAG"))]).toEqual([4, undefined, 3]);
  expect(() => costsOfLoops(shipped, shipped)).toThrow("matches no loop");
});
