import type { Json } from "@koszul/core";
import { f4, recordF4, replayF4 } from "@koszul/f4";
import { predictF4 } from "../structure/cost.js";
import type { Method } from "./method.js";

type Trace = Parameters<typeof replayF4>[0];

export const f4Method: Method = {
  name: "f4",
  plan: ({ structure, settings }) => predictF4(structure, settings),
  run({ polynomials, settings: { exact, maxDegree } }, run, record) {
    if (!record || maxDegree !== undefined) return f4(polynomials, { exact, maxDegree, run });
    const { basis, trace } = recordF4(polynomials, { exact, run });
    return { basis, recording: trace as unknown as Json };
  },
  // The rows that vanished are not tried again: the full runs that confirm a lift make up for that.
  replay: ({ polynomials }, recording, run) =>
    replayF4(recording as unknown as Trace, polynomials, { verify: false, run }),
};
