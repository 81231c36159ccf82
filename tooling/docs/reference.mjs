// Builds the API reference from the doc comments.
import { join } from "node:path";
import { Application } from "typedoc";
import { root, workspacePackages } from "../scripts/workspace.mjs";

const out = join(root, "dist/reference");
const libraries = workspacePackages().filter(({ group }) => group === "packages");
const typedoc = await Application.bootstrap({
  name: "Koszul",
  entryPoints: libraries.map(({ directory }) => join(directory, "src/index.ts")),
  tsconfig: join(root, "tsconfig.json"),
  readme: "none",
  excludeInternal: true,
  disableSources: true,
  skipErrorChecking: true,
  validation: { notExported: false },
});
const project = await typedoc.convert();
if (!project) process.exit(1);
for (const module of project.children) module.name = `@koszul/${module.name.split("/")[0]}`;
await typedoc.generateDocs(project, out);
console.log(`Open ${join(out, "index.html")}`);
