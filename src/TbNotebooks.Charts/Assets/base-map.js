// A map asks for a base map even when it shows none. An empty one keeps it off the network.
(window.PlotlyGeoAssets ??= { topojson: {} }).topojson.world_110m ??= {
  type: "Topology",
  arcs: [],
  objects: Object.fromEntries(
    ["coastlines", "land", "ocean", "lakes", "rivers", "countries", "subunits"].map(name => [name, { type: "GeometryCollection", geometries: [] }])),
};
