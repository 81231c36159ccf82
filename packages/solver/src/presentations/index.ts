import type { Presentation } from "./presentation.js";

export type PresentationName = "system" | "minors" | "critical";

export const PRESENTATIONS = {
  system: { generators: (problem) => problem.input },
} as Record<string, Presentation>;
