// A search ignores case, accents and the width of gaps.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").toLowerCase();
const textOf = (element, selector) => [...element.querySelectorAll(selector)].map((part) => part.textContent).join(" ");

const places = [...document.querySelectorAll(".place")].map((place) => ({
  place,
  scenes: [...place.querySelectorAll(".scene")].map((scene) => ({
    scene,
    text: fold(`${textOf(place, "h2")} ${textOf(scene, "h3, p")}`),
    pictures: scene.querySelectorAll(".lcd").length,
  })),
}));
const search = document.getElementById("search");
const count = document.getElementById("count");
const all = count.textContent;

function filter() {
  const wanted = fold(search.value).trim();
  let found = 0;
  for (const { place, scenes } of places) {
    for (const { scene, text, pictures } of scenes) {
      scene.hidden = !text.includes(wanted);
      found += scene.hidden ? 0 : pictures;
    }
    place.hidden = wanted !== "" && scenes.every(({ scene }) => scene.hidden);
  }
  document.getElementById("warnings").hidden = wanted !== "";
  count.textContent = wanted ? `${found} of ${all}` : all;
}

search.addEventListener("input", filter);
// A link in the map must lead somewhere even if the search hides its place.
document.querySelector("nav").addEventListener("click", ({ target }) => {
  if (target.hash && document.querySelector(target.hash).hidden) {
    search.value = "";
    filter();
  }
});
search.value ||= new URLSearchParams(location.search).get("q") ?? "";
filter();
