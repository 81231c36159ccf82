export * from "./buchberger.js";
export * from "./systems.js";
