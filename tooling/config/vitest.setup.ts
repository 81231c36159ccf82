import fc from "fast-check";

// Properties are seeded so that a failure repeats; SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: 50 });
