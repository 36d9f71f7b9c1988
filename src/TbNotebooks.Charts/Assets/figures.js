// Draws every figure on the page, whether it arrived before this script or after.
const Plotly = window.Plotly;

// A map asks for a base map even when it shows none. An empty one keeps it off the network.
const layers = ["coastlines", "land", "ocean", "lakes", "rivers", "countries", "subunits"];
const assets = (window.PlotlyGeoAssets ??= { topojson: {} });
assets.topojson.world_110m ??= {
  type: "Topology",
  arcs: [],
  objects: Object.fromEntries(layers.map(name => [name, { type: "GeometryCollection", geometries: [] }])),
};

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

async function draw(element) {
  const { data, layout, shapes } = JSON.parse(element.querySelector("script").textContent);
  const coloured = shapes ? data.findIndex(trace => trace.meta) : -1;
  const { names, years } = data[coloured]?.meta ?? {};
  const year = index => ({ z: years[index].z, hovertext: years[index].text.map((text, area) => `<b>${names[area]}</b><br>${text}`) });
  if (years) Object.assign(data[coloured], year(layout.sliders?.[0].active ?? 0), { meta: undefined });
  if (shapes) data.filter(trace => trace.type === "choropleth").forEach(trace => (trace.geojson = outlines(shapes)));

  element.querySelector(".tbnb-note")?.remove();
  const plot = element.appendChild(document.createElement("div"));
  await Plotly.newPlot(plot, data, layout, {
    displaylogo: false,
    scrollZoom: false,
    typesetMath: false,
    modeBarButtons: [[saveButton("png"), saveButton("svg")], shapes ? ["zoomInGeo", "zoomOutGeo", "resetGeo"] : ["zoom2d", "pan2d", "resetScale2d"]],
  });
  if (years?.length > 1) {
    plot.on("plotly_sliderchange", ({ slider }) => {
      const { z, hovertext } = year(slider.active);
      Plotly.restyle(plot, { z: [z], hovertext: [hovertext] }, [coloured]);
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
