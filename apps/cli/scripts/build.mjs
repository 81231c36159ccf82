// Bundles the command from the workspace's sources. It is CommonJS because Node starts that faster.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const { outputFiles } = await build({
  entryPoints: ["src/koszul.ts", "src/main.ts"],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  tsconfig: "../../tsconfig.json",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // What is installed beside the command stays out of it, and loads when a dynamic import first asks.
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  minifyWhitespace: true,
  lineLimit: 200,
  write: false,
}).catch(() => process.exit(1));

mkdirSync("dist", { recursive: true });
for (const { path, contents } of outputFiles) {
  // A command that starts meanwhile sees the old file or the new one, never half of one.
  writeFileSync(`${path}.${process.pid}`, contents, { mode: 0o755 });
  renameSync(`${path}.${process.pid}`, path);
}
