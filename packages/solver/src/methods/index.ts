import type { Method } from "./method.js";

/** Every method that the planner knows. A new one is a file in this folder and a line here. */
export const METHODS: readonly Method[] = [];
