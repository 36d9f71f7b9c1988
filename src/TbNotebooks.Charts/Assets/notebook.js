// The end of the drawing code in a notebook, where the output that holds it may be cleared, or never be rendered.
// `install` is the function around all of that code.
document.head.appendChild(document.createElement("style")).textContent = styles;

// A copy in the browser's storage lets figures draw when the notebook is opened again, wherever it is scrolled to.
(async () => {
  const store = await caches.open("tbnb");
  if (!(await store.match(key))) {
    await Promise.all((await store.keys()).map(earlier => store.delete(earlier)));
    await store.put(key, new Response(`(${install}).call(window)`));
  }
})().catch(() => {}); // A browser may refuse storage. Figures then draw from the first cell's output.
