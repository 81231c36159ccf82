import { report } from "./solve.mjs";

report().then(console.log);
