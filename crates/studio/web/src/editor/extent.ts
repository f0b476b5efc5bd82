import type { Place, Project } from "../engine/protocol";

/** Brackets, and the strings, characters and comments in which they do not count. */
const TOKENS = /r(#*)"[^]*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|\/\/.*|\/\*[^]*?\*\/|[()]/g;

/** From the place of a form's name, that of the whole form, like `Label(text: "On")`. */
export function wholeForm(place: Place, project: Project): Place {
  const rest = project.files[place.file]?.slice(place.to) ?? "";
  if (!/^\s*\(/.test(rest)) return place;
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(TOKENS)) {
    if (token === "(") depth++;
    if (token === ")" && --depth === 0) return { ...place, to: place.to + index + 1 };
  }
  return place;
}
