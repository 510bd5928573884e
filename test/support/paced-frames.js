// Runs in the page. Frames come as fast as they can while a test waits for `nextFrame()`. In VR no others come, so what
// a visitor sees is the same however long the test is kept waiting. On a flat page, or with `runsAlone`, they come
// `restMs` apart, and with a `restMs` of 0 there is no pacing at all.
{
  const requestFrame = requestAnimationFrame.bind(window);
  const setTimer = setTimeout.bind(window);
  const callbacks = new Map();
  let lastId = 0;
  let isRequested = false;
  let timer;

  const runFrame = (time) => {
    isRequested = false;
    for (const id of [...callbacks.keys()]) {
      const callback = callbacks.get(id);
      callbacks.delete(id);
      try {
        callback?.(time);
      } catch (error) {
        reportError(error);
      }
    }
  };
  const hurry = () => {
    clearTimeout(timer);
    timer = undefined;
    if (!isRequested) requestFrame(runFrame);
    isRequested = true;
  };

  const endRest = () => {
    if (window.quest?.activeSession && !window.runsAlone) timer = setTimer(endRest, window.restMs);
    else hurry();
  };

  window.requestAnimationFrame = (callback) => {
    callbacks.set(++lastId, callback);
    if (window.restMs === 0) hurry();
    else if (!isRequested) timer ??= setTimer(endRest, window.restMs);
    return lastId;
  };
  window.cancelAnimationFrame = (id) => callbacks.delete(id);
  window.nextFrame = () => {
    hurry();
    return new Promise(requestAnimationFrame);
  };
}
