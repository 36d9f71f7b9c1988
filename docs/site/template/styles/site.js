// A classic script, since a page opened from disk may use no module, worker or fetch.
"use strict";

const MostResults = 40;
const article = document.querySelector("article");

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function renderEquations() {
  for (const code of article.querySelectorAll("code.lang-math")) {
    const equation = element("div", {});
    katex.render(code.textContent, equation, { displayMode: true });
    code.parentElement.replaceWith(equation);
  }

  // DocFX wraps inline mathematics in \( and \).
  for (const span of article.querySelectorAll("span.math")) {
    katex.render(span.textContent.slice(2, -2), span);
  }
}

function highlightCode() {
  for (const code of article.querySelectorAll("code.lang-csharp")) {
    code.innerHTML = hljs.highlight(code.textContent, { language: "csharp" }).value;
  }
}

// Zero unless the section has every word. A heading counts for more than the text, and the manual for more than the API.
function score(section, words) {
  const title = section.title.toLowerCase();
  const text = section.text.toLowerCase();
  const scores = words.map(word => (title.includes(word) ? 10 : 0) + Math.min(5, text.split(word).length - 1));
  if (scores.includes(0)) {
    return 0;
  }

  const phrase = words.length > 1 && text.includes(words.join(" ")) ? 10 : 0;
  return scores.reduce((sum, each) => sum + each, phrase) * (section.href.startsWith("api/") ? 1 : 4);
}

function excerpt(text, word) {
  const at = text.toLowerCase().indexOf(word);
  if (at < 0) {
    return [text.slice(0, 200)];
  }

  const end = at + word.length;
  return ["…", text.slice(Math.max(0, at - 80), at), element("mark", {}, text.slice(at, end)), text.slice(end, end + 140), "…"];
}

function showResults(query) {
  const words = query.toLowerCase().split(/\s+/);
  const found = searchIndex
    .map(section => ({ ...section, score: score(section, words) }))
    .filter(section => section.score > 0)
    .sort((a, b) => b.score - a.score);
  const results = found.slice(0, MostResults).map(section =>
    element("div", { className: "result" }, element("a", { href: section.href }, section.title), element("p", {}, ...excerpt(section.text, words[0]))));
  const count = found.length > MostResults ? `The first ${MostResults} of ${found.length} sections.` : `Sections found: ${found.length}.`;
  article.replaceChildren(element("h1", {}, `Search for “${query}”`), element("p", {}, count), ...results);
}

// The search box leads to the front page, beside which .ci/site writes the index.
const query = new URLSearchParams(location.search).get("q")?.trim();
if (query) {
  document.querySelector("header input").value = query;
  article.replaceChildren();
  document.head.append(element("script", { src: "search-index.js", onload: () => showResults(query) }));
} else {
  renderEquations();
  highlightCode();
  const here = document.querySelector("nav a.active");
  document.querySelector("nav").scrollTop = here ? here.offsetTop - innerHeight / 2 : 0;
}
