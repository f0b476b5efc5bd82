/** A value that tells its watchers when it changes. */
export class Signal<T> {
  private readonly watchers: ((value: T) => void)[] = [];

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    if (value === this.current) return;
    this.current = value;
    for (const watcher of this.watchers) watcher(value);
  }

  /** Calls `watcher` now, and after each change. */
  watch(watcher: (value: T) => void): void {
    this.watchers.push(watcher);
    watcher(this.current);
  }

  /** Watches a part of the value, and compares that by content. */
  watchPart<P>(pick: (value: T) => P, watcher: (part: P) => void): void {
    let last: string | null = null;
    this.watch((value) => {
      const part = pick(value);
      const text = JSON.stringify([part]);
      if (text === last) return;
      last = text;
      watcher(part);
    });
  }
}

/** Something that happens. */
export class Emitter<T = void> {
  private readonly listeners: ((value: T) => void)[] = [];

  listen(listener: (value: T) => void): void {
    this.listeners.push(listener);
  }

  emit(value: T): void {
    for (const listener of this.listeners) listener(value);
  }
}
