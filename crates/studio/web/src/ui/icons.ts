/** Strokes on a grid of 20 by 20. */
const PATHS = {
  add: "M10 4v12M4 10h12",
  anticlockwise: "M4 4v4h4M4.3 8A6 6 0 1 1 4.5 12.5",
  camera: "M3 6.5h3L7.5 4h5L14 6.5h3V16H3zM10 8.5a2.5 2.5 0 1 0 .01 0",
  check: "m4 10.5 4 4 8-9",
  clockwise: "M16 4v4h-4M15.7 8A6 6 0 1 0 15.5 12.5",
  close: "m5 5 10 10M15 5 5 15",
  down: "m5 7.5 5 5 5-5",
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  error: "M10 3a7 7 0 1 0 .01 0M7.5 7.5l5 5M12.5 7.5l-5 5",
  folder: "M3 5h5l2 2h7v9H3z",
  grid: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z",
  help: "M10 2.5a7.5 7.5 0 1 0 .01 0M7.8 8a2.2 2.2 0 1 1 3.2 2c-.7.4-1 .7-1 1.4M10 14v.1",
  left: "m12.5 5-5 5 5 5",
  link: "m8 12 4-4M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1",
  more: "M4.5 9.5a.5.5 0 1 0 .01 0M10 9.5a.5.5 0 1 0 .01 0M15.5 9.5a.5.5 0 1 0 .01 0",
  pause: "M7 4.5v11M13 4.5v11",
  pencil: "m4 16 .8-3.5L13.5 4 16 6.5l-8.5 8.7z",
  play: "M6 4v12l10-6z",
  power: "M10 3v7M6 5.5a6 6 0 1 0 8 0",
  record: "M10 4a6 6 0 1 0 .01 0M10 8.5a1.5 1.5 0 1 0 .01 0",
  right: "m7.5 5 5 5-5 5",
  stop: "M5 5h10v10H5z",
  target: "M10 5a5 5 0 1 0 .01 0M10 2v5M10 13v5M2 10h5M13 10h5",
  theme: "M10 3a7 7 0 1 0 .01 0M10 3v14M10 6.5h5.5M10 10h7M10 13.5h5.5",
  trash: "M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6",
  up: "m5 12.5 5-5 5 5",
  warning: "M10 3 2.5 16.5h15zM10 8v4M10 14.2v.1",
};

export type IconName = keyof typeof PATHS;

const SVG = "http://www.w3.org/2000/svg";

export function icon(name: IconName): SVGElement {
  const [svg, path] = [document.createElementNS(SVG, "svg"), document.createElementNS(SVG, "path")];
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("aria-hidden", "true");
  svg.setAttribute("class", `symbol symbol-${name}`);
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}
