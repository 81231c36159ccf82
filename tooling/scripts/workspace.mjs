// What the scripts know about the workspace: its packages, their files and how to run its tools.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A package may import only from earlier layers. */
export const LAYERS = [
  ["core"],
  ["field"],
  ["polynomial", "linalg"],
  ["univariate", "hilbert", "macaulay"],
  ["f5", "f4", "quotient"],
  ["determinantal", "sparse", "resultant", "modular", "hybrid"],
  ["solver"],
  ["cluster"],
];

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** The position in `LAYERS`; apps and tooling come after every library. */
export function layerOf(name) {
  const layer = LAYERS.findIndex((names) => names.some((short) => `@koszul/${short}` === name));
  return layer < 0 ? LAYERS.length : layer;
}

/** Every package of the workspace, lower layers first. */
export function workspacePackages() {
  return ["packages", "apps", "tooling"]
    .flatMap((group) =>
      readdirSync(join(root, group))
        .map((name) => ({ group, directory: join(root, group, name) }))
        .filter(({ directory }) => existsSync(join(directory, "package.json"))),
    )
    .map((place) => ({ ...place, manifest: readJson(join(place.directory, "package.json")) }))
    .sort((a, b) => layerOf(a.manifest.name) - layerOf(b.manifest.name));
}

/** A package and those of the workspace that it reaches through the given fields of the manifests. */
export function withDependencies(entry, fields) {
  const others = workspacePackages().filter(({ directory }) => directory !== entry.directory);
  const reached = new Set([entry]);
  for (const { manifest } of reached) {
    for (const other of others)
      if (fields.some((key) => manifest[key]?.[other.manifest.name])) reached.add(other);
  }
  return [...reached];
}

/** The files under a directory, without what is installed, built or hidden. */
export function filesUnder(directory) {
  if (!existsSync(directory)) return [];
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== "dist" && !name.startsWith("."))
    .flatMap((entry) => {
      const path = join(directory, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    });
}

/**
 * Runs a shell command with the workspace's tools on the path. Its output goes to standard error,
 * so that standard output holds only results.
 */
export function shell(command, cwd = root) {
  const PATH = [join(cwd, "node_modules/.bin"), join(root, "node_modules/.bin"), process.env.PATH];
  // An enclosing `npm install --global` or `--omit=dev` describes another project than this one.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(path|node_env|npm_config_(global|location|prefix|omit|production|force))$/i.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: PATH.join(delimiter), TURBO_TELEMETRY_DISABLED: "1" };
  const { status } = spawnSync(command, { cwd, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`\`${command}\` failed in ${cwd}`);
}
