import type { Calls } from "./protocol";
import EngineWorker from "./worker?worker&inline";

const START_MS = 60_000;

type Reply = { answer: unknown } | { error: string } | { trap: string };

/** The worker was too slow or has trapped. Its successor has no running panel. */
export class Crash extends Error {}

/** Half of a surrogate pair, which is no text to Rust. */
const LONE_SURROGATE = /\p{Surrogate}/gu;

/** The module in a worker, with a watchdog. Calls are answered in order. */
export class Engine {
  private worker: Worker | null = null;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly module: Promise<WebAssembly.Module>,
    private readonly patienceMs: number,
  ) {}

  call<K extends keyof Calls>(call: K, request: Calls[K][0]): Promise<Calls[K][1]> {
    const answer = this.last.then(async () => {
      const text = JSON.stringify({ call, ...request }, (_, value: unknown) =>
        typeof value === "string" ? value.replace(LONE_SURROGATE, "\ufffd") : value,
      );
      return this.exchange(this.worker ?? (await this.start()), text, this.patienceMs);
    });
    this.last = answer.catch(() => undefined);
    return answer as Promise<Calls[K][1]>;
  }

  private async start(): Promise<Worker> {
    const module = await this.module;
    const worker = new EngineWorker();
    await this.exchange(worker, module, START_MS);
    this.worker = worker;
    return worker;
  }

  private exchange(worker: Worker, message: unknown, patienceMs: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const crash = (cause: string) => {
        clearTimeout(watchdog);
        worker.terminate();
        this.worker = null;
        reject(new Crash(`The engine ${cause}, and was restarted.`));
      };
      const watchdog = setTimeout(() => crash(`took over ${patienceMs / 1000} s`), patienceMs);
      worker.onerror = worker.onmessageerror = () => crash("failed");
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        clearTimeout(watchdog);
        if ("trap" in data) crash(`failed (${data.trap})`);
        else if ("error" in data) reject(new Error(data.error));
        else resolve(data.answer);
      };
      worker.postMessage(message);
    });
  }
}
