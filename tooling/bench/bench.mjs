// Bundles the benchmark with the workspace's sources and runs it.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { readJson, root } from "../scripts/workspace.mjs";

const outfile = join(root, `.cache/bench/bench-${process.pid}.mjs`);
await build({
  entryPoints: [join(root, "tooling/bench/src/main.ts")],
  outfile,
  tsconfig: join(root, "tsconfig.json"),
  bundle: true,
  platform: "node",
  format: "esm",
  external: ["bullmq", "ioredis"],
  // Bundled CommonJS dependencies still require Node's modules.
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
}).catch(() => process.exit(1));
const { main } = await import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));
await main(process.argv.slice(2), join(root, readJson(join(root, "package.json")).bin.koszul));
