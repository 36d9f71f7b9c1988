// Draws every figure on the page, whether it arrived before this script or after.
const Plotly = window.Plotly;

const decoded = new Map();

function outlines(key) {
  if (!decoded.has(key)) {
    const { west, south, step, areas } = JSON.parse(document.querySelector(`script[data-tbnb-shapes="${key}"]`).textContent);
    const ring = steps => {
      const points = [];
      for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
        points.push([west + step * (x += steps[i]), south + step * (y += steps[i + 1])]);
      }
      return points;
    };
    const features = areas
      .map((polygons, id) => ({ type: "Feature", id: String(id), properties: {}, geometry: { type: "MultiPolygon", coordinates: polygons.map(rings => rings.map(ring)) } }))
      .filter(feature => feature.geometry.coordinates.length > 0);
    decoded.set(key, { type: "FeatureCollection", features });
  }
  return decoded.get(key);
}

function saveButton(format) {
  return {
    name: `Save as ${format.toUpperCase()}`,
    icon: format === "png" ? Plotly.Icons.camera : Plotly.Icons.disk,
    click: plot => Plotly.downloadImage(plot, { format, filename: "figure", scale: format === "png" ? 3 : 1 }),
  };
}

// A map holds each name, and each year's numbers, once. This is one year as Plotly wants it.
function inYear({ names, years }, index) {
  return { z: years[index].z, hovertext: years[index].text.map((text, area) => `<b>${names[area]}</b><br>${text}`) };
}

async function draw(element) {
  const { data, layout, config, shapes } = JSON.parse(element.querySelector("script").textContent);
  const maps = shapes ? data.map((trace, index) => ({ ...trace.meta, index })).filter(map => map.years) : [];
  const sliding = maps.filter(map => map.years.length > 1);
  for (const map of maps) {
    Object.assign(data[map.index], inYear(map, layout.sliders?.[sliding.indexOf(map)]?.active ?? 0), { meta: undefined });
  }
  for (const trace of data) {
    if (shapes && trace.type === "choropleth" && typeof trace.geojson !== "object") trace.geojson = outlines(trace.geojson ?? shapes);
  }

  element.querySelector(".tbnb-note")?.remove();
  const plot = element.appendChild(document.createElement("div"));
  await Plotly.newPlot(plot, data, layout, {
    ...config,
    responsive: false, // The observer below follows the width.
    modeBarButtons: [[saveButton("png"), saveButton("svg")], shapes ? ["zoomInGeo", "zoomOutGeo", "resetGeo"] : ["zoom2d", "pan2d", "resetScale2d"]],
  });
  if (sliding.length > 0) {
    plot.on("plotly_sliderchange", ({ slider }) => {
      const map = sliding[slider._index];
      if (!map) return;
      const { z, hovertext } = inYear(map, slider.active);
      Plotly.restyle(plot, { z: [z], hovertext: [hovertext] }, [map.index]);
    });
  }

  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth > 0 && element.clientWidth !== width) Plotly.relayout(plot, { width: (width = element.clientWidth) });
  }).observe(element);
}

// One at a time, so that the first figure shows while the rest are drawn.
let queue = Promise.resolve();

function drawNew() {
  for (const element of document.querySelectorAll(".tbnb-plot:not([data-state])")) {
    element.dataset.state = "waiting";
    queue = queue
      .then(() => new Promise(resume => setTimeout(resume)))
      .then(() => draw(element))
      .then(
        () => (element.dataset.state = "drawn"),
        error => {
          element.dataset.state = "failed";
          element.textContent = `This figure could not be drawn: ${error}`;
        });
  }
}

// A notebook may attach an output to the page long after running its script, as when it scrolls into view.
let pending;
window.tbnbDraw = () => (pending ??= setTimeout(() => { pending = undefined; drawNew(); }, 20));
new MutationObserver(window.tbnbDraw).observe(document.documentElement, { childList: true, subtree: true });
window.tbnbDraw();
