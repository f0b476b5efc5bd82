// A link's fragment is `#v1=`, and then the project as JSON, deflated, in base64url.

import { fromBase64, toBase64, transform, type Bytes } from "../ui/bytes";
import { MAX_BYTES, MAX_FILES, readProject, VERSION, type NamedProject } from "./format";

const MAX_CHARACTERS = 500_000;
/** Deflate can grow a thousandfold, so the inflater gets little at a time. */
const CHUNK_BYTES = 1024;

const FRAGMENT = /^#v(\d+)=(.*)$/s;
const TOO_LARGE = `A link holds at most ${MAX_FILES} files and 2 MiB of text, in 500,000 characters.`;

class Oversized extends Error {}

export function isLink(fragment: string): boolean {
  return FRAGMENT.test(fragment);
}

export async function writeLink({ name, panel, files }: NamedProject): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify({ name, panel, files }));
  const packed = toBase64(await transform(json, new CompressionStream("deflate")));
  const isOver = json.length > MAX_BYTES || Object.keys(files).length > MAX_FILES;
  if (isOver || packed.length > MAX_CHARACTERS) {
    throw new Error(`This project is too large for a link. ${TOO_LARGE} Download it instead.`);
  }
  return `#v${VERSION}=${packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function readLink(fragment: string): Promise<NamedProject> {
  const [, version, packed = ""] = FRAGMENT.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new Error("This link comes from a newer studio. Open it in that one.");
  }
  try {
    if (packed.length > MAX_CHARACTERS) throw new Oversized();
    const json = await inflate(fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/")));
    const project = readProject(JSON.parse(json));
    if (project && Object.keys(project.files).length > MAX_FILES) throw new Oversized();
    if (project) return project;
  } catch (cause) {
    if (cause instanceof Oversized) {
      throw new Error(`This link is too large. ${TOO_LARGE} Ask for the files instead.`, { cause });
    }
  }
  throw new Error("This link is damaged, perhaps cut short on its way. Ask for it again.");
}

async function inflate(bytes: Bytes): Promise<string> {
  let offset = 0;
  const chunks = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.slice(offset, (offset += CHUNK_BYTES)));
      else controller.close();
    },
  });
  const reader = chunks.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_BYTES) {
      await reader.cancel();
      throw new Oversized();
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}
