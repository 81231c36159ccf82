// Checks that imports point to earlier layers through public entries, that libraries import nothing
// from Node, and that each package.json lists exactly what its source imports.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { filesUnder, LAYERS, layerOf, root, workspacePackages } from "./workspace.mjs";

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

function importsOf(directory) {
  return filesUnder(join(directory, "src"))
    .filter((file) => /\.tsx?$/.test(file) && !/\.(test|generated)\.ts$/.test(file))
    .flatMap((file) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"), true, true);
      return importedFiles.map(({ fileName }) => ({ file, specifier: fileName }));
    });
}

function faultOf({ group, directory, manifest }, { file, specifier }) {
  if (specifier.startsWith(".")) {
    const isInside = resolve(dirname(file), specifier).startsWith(directory + sep);
    return isInside || !/\.[jt]s$/.test(specifier) ? undefined : "reaches outside its package";
  }
  if (isBuiltin(specifier)) return group === "packages" ? "is only in Node" : undefined;
  if (!specifier.startsWith("@koszul/")) return undefined;
  if (specifier !== packageOf(specifier)) return "bypasses the package's entry";
  return layerOf(specifier) < layerOf(manifest.name) ? undefined : "is not in an earlier layer";
}

function* faultsOf(entry) {
  const { group, directory, manifest } = entry;
  const where = relative(root, join(directory, "package.json"));
  if (group === "packages" && layerOf(manifest.name) === LAYERS.length) {
    yield `${where}: give ${manifest.name} a layer in tooling/scripts/workspace.mjs`;
  }
  const imports = importsOf(directory);
  for (const found of imports) {
    const fault = faultOf(entry, found);
    if (fault) yield `${relative(root, found.file)}: ${found.specifier} ${fault}`;
  }
  const used = new Set(
    imports
      .map(({ specifier }) => specifier)
      .filter((specifier) => !specifier.startsWith(".") && !isBuiltin(specifier))
      .map(packageOf),
  );
  const needed = { ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies };
  // Apps are bundled, so what they import is needed only to build them.
  const bundled = group === "apps" ? (manifest.devDependencies ?? {}) : {};
  for (const name of used) {
    if (!(name in needed || name in bundled)) yield `${where}: ${name} is imported but not listed`;
  }
  const listed = Object.keys(group === "apps" ? { ...needed, ...bundled } : needed);
  for (const name of listed) {
    const isBuildTool = group === "apps" && !name.startsWith("@koszul/");
    if (!used.has(name) && !isBuildTool) yield `${where}: ${name} is listed but not imported`;
  }
}

const faults = workspacePackages()
  .filter(({ group }) => group !== "tooling")
  .flatMap((entry) => [...faultsOf(entry)]);
console.log(faults.join("\n") || "The imports respect the layers.");
process.exitCode = faults.length > 0 ? 1 : 0;
