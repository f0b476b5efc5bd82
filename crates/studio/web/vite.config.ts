import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { defineConfig, type Plugin } from "vite";

/** Writes the WebAssembly module as a script, since a page opened from disk cannot fetch. */
function engineScript(): Plugin {
  return {
    name: "engine-script",
    generateBundle() {
      const path = process.env.DOTPANEL_WASM;
      if (!path) this.error("DOTPANEL_WASM must name the module; run `cargo xtask studio -o DIR`");
      const packed = gzipSync(readFileSync(path), { level: 9 }).toString("base64");
      const source = `window.dotpanelEngine = "${packed}";\n`;
      this.emitFile({ type: "asset", fileName: "engine.js", source });
    },
  };
}

export default defineConfig({
  plugins: [engineScript()],
  build: {
    outDir: process.env.DOTPANEL_OUT ?? "dist",
    emptyOutDir: false,
    target: ["chrome123", "firefox125", "safari17.5"],
    license: { fileName: "licenses.txt" },
    // A classic script, since a page opened from disk cannot load a module.
    lib: {
      entry: "src/main.ts",
      name: "studio",
      formats: ["iife"],
      fileName: () => "studio.js",
      cssFileName: "studio",
    },
  },
});
