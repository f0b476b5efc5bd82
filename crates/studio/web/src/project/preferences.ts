// Small things that are nice to keep. Where storage is blocked, they are simply forgotten.

export const PREFIX = "dotpanel-studio/";

type Area = "localStorage" | "sessionStorage";

export function recall(name: string, area: Area = "localStorage"): string | null {
  try {
    return window[area].getItem(PREFIX + name);
  } catch {
    return null;
  }
}

export function remember(name: string, value: string, area: Area = "localStorage"): void {
  try {
    window[area].setItem(PREFIX + name, value);
  } catch {
    // The store warns when it is work that cannot be kept.
  }
}
