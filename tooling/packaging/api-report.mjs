// Compares each package's public API with its recorded report; with --update, records it anew.
import { basename, join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { root, shell, workspacePackages } from "../scripts/workspace.mjs";

const isUpdate = process.argv.includes("--update");
const entryOf = ({ directory }) => join(directory, "dist/index.d.ts");

function configure(library) {
  const { directory } = library;
  const silent = { default: { logLevel: "none", addToApiReportFile: false } };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(directory, "package.json"),
    configObject: {
      projectFolder: directory,
      mainEntryPointFilePath: entryOf(library),
      compiler: {
        overrideTsconfig: { compilerOptions: { lib: ["ES2023", "DOM"], types: [], module: "NodeNext" } },
      },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        reportFileName: basename(directory),
        reportFolder: directory,
        reportTempFolder: join(root, ".cache/api"),
        // This variant leaves out what is marked @internal.
        reportVariants: ["public"],
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

shell("npm run build");
const libraries = workspacePackages().filter(({ group }) => group === "packages");
const compilerState = CompilerState.create(configure(libraries[0]), {
  additionalEntryPoints: libraries.map(entryOf),
});
for (const library of libraries) {
  const { apiReportChanged, errorCount } = Extractor.invoke(configure(library), {
    compilerState,
    localBuild: isUpdate,
    printApiReportDiff: !isUpdate,
  });
  if (errorCount === 0 && (isUpdate || !apiReportChanged)) continue;
  console.error(`The API of ${library.manifest.name} has changed. If that is meant, run \`npm run api\`.`);
  process.exitCode = 1;
}
