// Bundles the command from the workspace's sources. It is CommonJS because Node starts that faster.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

// Commander loads this slow module for a kind of subcommand that we do not have.
const withoutChildProcess = {
  name: "without-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: "empty" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "" }));
  },
};

const { outputFiles } = await build({
  entryPoints: ["src/koszul.ts", "src/main.ts", "src/load.ts"],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  tsconfig: "../../tsconfig.json",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // What is installed beside the command stays out of it, and loads when a dynamic import first asks.
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  supported: { "dynamic-import": false },
  plugins: [withoutChildProcess],
  minifyWhitespace: true,
  lineLimit: 200,
  write: false,
}).catch(() => process.exit(1));

mkdirSync("dist", { recursive: true });
for (const { path, text } of outputFiles) {
  const stamp = path.endsWith("main.cjs") ? `// ${createHash("sha256").update(text).digest("hex")}\n` : "";
  // A command that starts meanwhile sees the old file or the new one, never half of one.
  writeFileSync(`${path}.${process.pid}`, stamp + text, { mode: 0o755 });
  renameSync(`${path}.${process.pid}`, path);
}
