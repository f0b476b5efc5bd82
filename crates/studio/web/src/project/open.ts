// Turns loose files into projects.

import { MAX_BYTES, MAX_FILES, MAX_NAME, type NamedProject } from "./format";
import { extensionOf, fileNameOf, isPath, stemOf } from "./paths";
import { codeOf } from "./ron";
import { normalise } from "./text";

export const EXTENSIONS = ["ron", "po", "steps", "snapshot", "crawl", "bak"];

type Files = Record<string, string>;

export async function readFiles(chosen: File[]): Promise<Files> {
  const zip = chosen.find(({ name }) => extensionOf(name).toLowerCase() === "zip");
  if (zip) {
    throw new Error(
      `Unpack \`${zip.name}\` first, and open its panel with the files beside that. A project has them in \`ui\`.`,
    );
  }
  if (chosen.length > MAX_FILES || chosen.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES) {
    throw new Error(`These files are too large. Open at most ${MAX_FILES}, with 2 MiB in all.`);
  }
  const files: Files = {};
  for (const file of chosen) {
    if (!isPath(file.name) || !EXTENSIONS.includes(extensionOf(file.name))) {
      const kinds = EXTENSIONS.map((extension) => `\`.${extension}\``).join(", ");
      throw new Error(`\`${file.name}\` is no file of a panel. Open files that end in ${kinds}.`);
    }
    if (Object.hasOwn(files, file.name)) {
      throw new Error(`Two files are called \`${file.name}\`. Open them one after the other.`);
    }
    files[file.name] = normalise(decode(file.name, await file.arrayBuffer()));
  }
  return files;
}

function decode(name: string, bytes: ArrayBuffer): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch (cause) {
    const text = Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join("");
    const [declared = ""] = /charset=[\w-]*/.exec(text) ?? [];
    // As in the compiler, control codes betray a Windows code page.
    const isLatin1 =
      /=(iso88591|latin1)$/i.test(declared.replace(/[-_]/g, "")) && !/[\x80-\x9f]/.test(text);
    if (extensionOf(name) === "po" && isLatin1) return text.replace(declared, "charset=UTF-8");
    throw new Error(`\`${name}\` is not UTF-8. Save it as UTF-8, and open it again.`, { cause });
  }
}

function isPanel(path: string, text: string): boolean {
  return extensionOf(path) === "ron" && !/^\s*Part\b/.test(codeOf(text));
}

/** A project for each panel. A lone one gets all the files; of several, each gets those it names. */
export function projectsIn(files: Files): NamedProject[] {
  const all = Object.entries(files);
  const panels = all.filter(([path, text]) => isPanel(path, text)).map(([path]) => path);
  return panels.map((panel) => {
    const own = new Map([[panel, files[panel] ?? ""]]);
    // A map's iterator also visits what is added meanwhile, so parts bring their own parts.
    for (const text of own.values()) {
      for (const [path, content] of all) {
        const belongs =
          panels.length === 1 ||
          path.startsWith(`${stemOf(panel)}.`) ||
          text.includes(`${fileNameOf(path)}"`);
        if (belongs && !panels.includes(path)) own.set(path, content);
      }
    }
    const name = fileNameOf(stemOf(panel)).slice(0, MAX_NAME) || "panel";
    return { name, panel, files: Object.fromEntries(own) };
  });
}
