import { readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve } from "node:path";

/** The site must work below any path. */
const PATH = "/some/where/";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
};

export function pathIn(variable: "DOTPANEL_SITE" | "DOTPANEL_BIN"): string {
  const path = process.env[variable];
  if (!path) throw new Error(`${variable} is not set; see "Working on it" in docs/studio.md`);
  return resolve(process.env.INIT_CWD ?? ".", path);
}

/** Serves the built site on localhost, as the plainest of static hosts would. */
export async function serve(): Promise<{ url: string; close: () => void }> {
  const site = pathIn("DOTPANEL_SITE");
  const names = readdirSync(site);
  const server = createServer(({ url }, response) => {
    const name = url === PATH ? "index.html" : names.find((it) => url === PATH + it);
    if (!name) response.writeHead(404).end();
    else {
      response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain" });
      response.end(readFileSync(join(site, name)));
    }
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}${PATH}`, close: () => server.close() };
}
