// Copies the page's figure, captions and all, into one SVG picture, or a PNG of so many dots across. It leaves that in an <output>.
async (millimetres, dots) => {
  const space = "http://www.w3.org/2000/svg";
  const margin = 4;
  while (document.readyState !== "complete" || document.querySelector(".tbnb-plot:not([data-state='drawn'], [data-state='failed'])")) {
    await new Promise(resume => setTimeout(resume, 50));
  }

  const frame = document.querySelector("figure").getBoundingClientRect();
  const width = frame.width + 2 * margin;
  const height = frame.height + 2 * margin;
  const tall = Math.ceil((millimetres * height) / width);
  const svg = document.createElementNS(space, "svg");
  const set = (element, attributes) => Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  const add = (name, attributes) => {
    const element = svg.appendChild(document.createElementNS(space, name));
    set(element, attributes);
    return element;
  };
  const left = box => box.left - frame.left + margin;
  const top = box => box.top - frame.top + margin;
  set(svg, { width: `${millimetres}mm`, height: `${tall}mm`, viewBox: `0 0 ${width} ${(tall * width) / millimetres}` });
  add("rect", { width: "100%", height: "100%", fill: "white" });

  // SVG does not wrap text, so each line is placed where the page put it.
  function copyText(node) {
    const { fontFamily, fontSize, fontWeight, color } = getComputedStyle(node.parentElement);
    const range = document.createRange();
    let line, lineTop;
    for (const word of node.data.matchAll(/[^\s\-–]+[\-–]?\s*|[\-–]\s*/g)) {
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const box = range.getClientRects()[0];
      if (box.top !== lineTop) {
        lineTop = box.top;
        const baseline = top(box) + 0.8 * box.height;
        line = add("text", { x: left(box), y: baseline, fill: color, "font-family": fontFamily, "font-size": fontSize, "font-weight": fontWeight });
      }
      line.textContent += word[0];
    }
  }

  for (const caption of document.querySelectorAll("figcaption")) {
    const texts = document.createTreeWalker(caption, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) copyText(texts.currentNode);
  }

  for (const element of document.querySelectorAll(".tbnb-plot")) {
    const box = element.getBoundingClientRect();
    const text = await Plotly.toImage(element.querySelector(".js-plotly-plot"), { format: "svg", imageDataOnly: true, width: box.width, height: box.height });
    const plot = svg.appendChild(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
    set(plot, { x: left(box), y: top(box) });
  }

  const inBase64 = text => btoa(Array.from(new TextEncoder().encode(text), byte => String.fromCharCode(byte)).join(""));
  let bytes = inBase64(new XMLSerializer().serializeToString(svg));
  if (dots > 0) {
    const image = new Image();
    await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: `data:image/svg+xml;base64,${bytes}` }));
    const canvas = Object.assign(document.createElement("canvas"), { width: dots, height: Math.round((dots * tall) / millimetres) });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    bytes = canvas.toDataURL("image/png").split(",")[1];
  }

  const output = Object.assign(document.createElement("output"), { textContent: bytes });
  output.dataset.millimetres = tall;
  document.body.replaceChildren(output);
}
