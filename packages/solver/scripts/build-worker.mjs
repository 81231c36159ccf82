// Bundles the worker into a string, so that neither Node nor a bundler has a file to locate.
import { renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// A worker starts workers too. It cannot contain its own text, so it reads it back from its outer function.
const ownSource = {
  name: "own-source",
  setup(bundler) {
    bundler.onResolve({ filter: /\/source\.generated\.js$/ }, ({ resolveDir }) =>
      resolveDir === path("../src/workers") ? { path: "source", namespace: "own-source" } : undefined,
    );
    bundler.onLoad({ filter: /^source$/, namespace: "own-source" }, () => ({
      contents: 'export const SOURCE = "(" + koszulWorker + ")()";',
    }));
  },
};

const { outputFiles } = await build({
  entryPoints: [path("../src/workers/main.ts")],
  tsconfig: path("../../../tsconfig.json"),
  bundle: true,
  write: false,
  format: "iife",
  target: "es2023",
  minify: true,
  plugins: [ownSource],
});

const source = `(function koszulWorker(){"use strict";${outputFiles[0].text}})()`;
const target = path("../src/workers/source.generated.ts");
const draft = path(`../src/workers/${process.pid}.generated.ts`);
writeFileSync(draft, `export const SOURCE: string = ${JSON.stringify(source)};\n`);
renameSync(draft, target);
