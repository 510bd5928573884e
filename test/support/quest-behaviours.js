// What a real headset does and IWER does not. It runs in the page, once `quest` is installed.
{
  const { XRFrame, XRView, XRWebGLLayer, P_SPACE, P_TRACKED_INPUT, P_HAND_INPUT } = IWER;
  const inputs = [...Object.values(quest.controllers), ...Object.values(quest.hands)];
  const sourceOf = (input) => input[P_TRACKED_INPUT].inputSource;

  // IWER calls every position a guess. Here it is one only while an input's `isGuessed` is set.
  for (const input of inputs) {
    for (const space of [sourceOf(input).targetRaySpace, sourceOf(input).gripSpace])
      Object.defineProperty(space[P_SPACE], "emulated", { get: () => Boolean(input.isGuessed) });
  }

  // A bare hand's `wrist` is a matrix that moves its joints and leaves its ray alone. The wrist stays put in a pinch.
  const { poses } = quest.hands.left[P_HAND_INPUT];
  const matrixOf = (joint) => new DOMMatrix([...joint.offsetMatrix]);
  const steadying = matrixOf(poses.pinch.jointTransforms.wrist).multiply(
    matrixOf(poses.default.jointTransforms.wrist).inverse(),
  );
  for (const joint of Object.values(poses.default.jointTransforms))
    joint.offsetMatrix = steadying.multiply(matrixOf(joint)).toFloat32Array();
  for (const hand of Object.values(quest.hands)) {
    const { updateHandPose } = hand;
    hand.updateHandPose = () => {
      updateHandPose.call(hand);
      if (!hand.wrist) return;
      for (const { [P_SPACE]: joint } of sourceOf(hand).hand.values())
        joint.offsetMatrix.set(hand.wrist.multiply(matrixOf(joint)).toFloat32Array());
    };
  }

  // With `quest.tracks` false, the headset does not know where it is.
  quest.tracks = true;
  const { getViewerPose } = XRFrame.prototype;
  XRFrame.prototype.getViewerPose = function (space) {
    return quest.tracks ? getViewerPose.call(this, space) : null;
  };

  // IWER takes an offset's transform for a matrix, and so ignores every offset that Babylon asks for.
  const { getOffsetReferenceSpace } = IWER.XRReferenceSpace.prototype;
  IWER.XRReferenceSpace.prototype.getOffsetReferenceSpace = function ({ matrix }) {
    return getOffsetReferenceSpace.call(this, matrix);
  };

  // With `quest.scalesViewports`, a view is drawn into as much of its viewport as was last asked for.
  quest.viewportScale = 1;
  XRView.prototype.requestViewportScale = (scale) => (quest.viewportScale = quest.scalesViewports ? scale : 1);
  const { getViewport } = XRWebGLLayer.prototype;
  XRWebGLLayer.prototype.getViewport = function (view) {
    const whole = getViewport.call(this, view);
    if (quest.viewportScale === 1) return whole;
    const [width, height] = [whole.width, whole.height].map((pixels) => Math.round(pixels * quest.viewportScale));
    return new IWER.XRViewport(whole.x, whole.y, width, height);
  };

  // The size and the visit's phase of every layer that is made. `quest.nativeSize` is that of the display.
  quest.layers = [];
  quest.nativeSize = 1;
  window.XRWebGLLayer = new Proxy(XRWebGLLayer, {
    construct(Layer, [session, gl, options]) {
      quest.layers.push({ size: options?.framebufferScaleFactor, phase: window.glypt?.inspect().phase });
      return new Layer(session, gl, options);
    },
  });
  XRWebGLLayer.getNativeFramebufferScaleFactor = () => quest.nativeSize;

  // With `quest.needsPress`, a session starts only from a press on the page, or once `quest.grantSession` allows it.
  let isPressed = false;
  addEventListener("click", () => (isPressed = true), true);
  const { requestSession } = navigator.xr;
  navigator.xr.requestSession = (...args) => {
    const isAllowed = isPressed || !quest.needsPress;
    isPressed = false;
    return isAllowed
      ? requestSession.apply(navigator.xr, args)
      : Promise.reject(new DOMException("No user activation.", "SecurityError"));
  };
  quest.grantSession = () => {
    isPressed = true;
    navigator.xr.dispatchEvent(new Event("sessiongranted"));
  };
  /** The visitor presses the browser's own button, which `offerSession` put there. */
  quest.acceptOffer = () => {
    isPressed = true;
    quest.grantOfferedSession();
  };

  quest.battery = { level: 1, charging: false };
  navigator.getBattery = async () => quest.battery;
}
