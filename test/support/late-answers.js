// Runs in the page. Half of its requests and of its workers' messages take up to `longestLagMs` longer, at random.
{
  const lag = () => {
    const ms = Math.random() < 0.5 ? window.longestLagMs * Math.random() ** 2 : 0;
    return ms > 0 ? new Promise((done) => setTimeout(done, ms)) : undefined;
  };

  const fetchNow = fetch.bind(window);
  window.fetch = async (...args) => {
    await lag();
    const response = await fetchNow(...args);
    await lag();
    return response;
  };

  window.Worker = new Proxy(Worker, {
    construct(RealWorker, args) {
      const worker = new RealWorker(...args);
      // A worker's messages never overtake each other.
      let queue = Promise.resolve();
      worker.addEventListener("message", (event) => {
        if (!event.isTrusted) return;
        event.stopImmediatePropagation();
        const late = new MessageEvent("message", { data: event.data });
        queue = Promise.all([queue, lag()]).then(() => worker.dispatchEvent(late));
      });
      return worker;
    },
  });
}
