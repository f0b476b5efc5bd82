import { fromBase64, transform } from "../ui/bytes";

declare global {
  interface Window {
    /** The module, gzipped and in base64. `engine.js` sets it. */
    dotpanelEngine?: string;
  }
}

export async function compileModule(): Promise<WebAssembly.Module> {
  const packed = window.dotpanelEngine;
  delete window.dotpanelEngine;
  if (!packed) throw new Error("`engine.js` did not load. It must lie beside `index.html`.");
  return WebAssembly.compile(await transform(fromBase64(packed), new DecompressionStream("gzip")));
}
