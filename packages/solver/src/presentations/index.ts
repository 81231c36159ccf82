import { criticalPresentation, minorsPresentation } from "./determinantal.js";
import type { Presentation } from "./presentation.js";

export type PresentationName = "system" | "minors" | "critical";

export const PRESENTATIONS: Record<PresentationName, Presentation> = {
  system: { generators: (problem) => problem.input },
  minors: minorsPresentation,
  critical: criticalPresentation,
};
