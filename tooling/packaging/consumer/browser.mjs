import { report } from "./solve.mjs";

report()
  .catch(String)
  .then((body) => fetch("/result", { method: "POST", body }));
