// Runs in the page. Frames come as fast as they can while a test waits for `nextFrame()`, and `restMs` apart otherwise.
// A page that nobody watches then takes little of a core, and its clock does not race ahead while the test waits for one.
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

  window.requestAnimationFrame = (callback) => {
    callbacks.set(++lastId, callback);
    if (window.restMs === 0) hurry();
    else if (!isRequested) timer ??= setTimer(hurry, window.restMs);
    return lastId;
  };
  window.cancelAnimationFrame = (id) => callbacks.delete(id);
  window.nextFrame = () => {
    hurry();
    return new Promise(requestAnimationFrame);
  };
}
