// Gets the compiled module, and then answers each request with one message.

interface Exports {
  memory: WebAssembly.Memory;
  request(length: number): number;
  call(): number;
  answer(): number;
  answer_length(): number;
}

let wasm: Exports | undefined;

function answer(engine: Exports, request: string): unknown {
  const bytes = new TextEncoder().encode(request);
  // Each export may grow the memory, which detaches the buffer.
  const input = engine.request(bytes.length) >>> 0;
  new Uint8Array(engine.memory.buffer, input, bytes.length).set(bytes);
  try {
    engine.call();
  } catch (cause) {
    // A panic leaves its message as the answer.
    const panic = read(engine) as { error?: string } | null;
    throw panic?.error ? new Error(panic.error, { cause }) : cause;
  }
  return read(engine);
}

function read(engine: Exports): unknown {
  const [start, length] = [engine.answer() >>> 0, engine.answer_length() >>> 0];
  const text = new TextDecoder().decode(new Uint8Array(engine.memory.buffer, start, length));
  return text ? JSON.parse(text) : null;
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
