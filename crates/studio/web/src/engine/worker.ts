// Gets the compiled module, and then answers each request with one message.

interface Exports {
  memory: WebAssembly.Memory;
  request(length: number): number;
  call(): number;
  answer(): number;
}

let wasm: Exports | undefined;

function answer(engine: Exports, request: string): unknown {
  const bytes = new TextEncoder().encode(request);
  // Each export may grow the memory, which detaches the buffer.
  const input = engine.request(bytes.length) >>> 0;
  new Uint8Array(engine.memory.buffer, input, bytes.length).set(bytes);
  const length = engine.call() >>> 0;
  const output = engine.answer() >>> 0;
  return JSON.parse(new TextDecoder().decode(new Uint8Array(engine.memory.buffer, output, length)));
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  try {
    if (typeof data !== "string") {
      wasm = new WebAssembly.Instance(data).exports as unknown as Exports;
      postMessage({ answer: null });
    } else if (wasm) {
      postMessage(answer(wasm, data));
    }
  } catch (error) {
    postMessage({ trap: String(error) });
  }
};

export {};
