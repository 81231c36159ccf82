// Packs every package and uses the tarballs as a stranger would, outside the checkout and without
// publishing. Arguments choose the checks whose names contain them.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import * as esbuild from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import * as vite from "vite";
import { codeBlocks, selfChecking } from "../docs/examples.mjs";
import { root, shell, withDependencies, workspacePackages } from "../scripts/workspace.mjs";
import { hasChromium, resultOfPage } from "./browser.mjs";

const REPORT = "27 by wasm-simd, 4 real";

const scratch = mkdtempSync(join(tmpdir(), "koszul-packaging-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const published = workspacePackages().filter(({ manifest }) => !manifest.private);
const libraries = published.filter(({ group }) => group === "packages");
const tarballOf = ({ manifest }) =>
  join(scratch, `koszul-${manifest.name.split("/")[1]}-${manifest.version}.tgz`);

// What `npm run` exports describes the checkout, not the stranger's project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(loglevel|local_prefix)|NODE_PATH)$/.test(name),
  ),
);

async function run(cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env, timeout: 300_000 });
  return stdout.trim();
}

/** An empty project into which npm has installed `sources`. */
async function project(sources) {
  const directory = mkdtempSync(join(scratch, "project-"));
  cpSync(new URL("consumer", import.meta.url), directory, { recursive: true });
  writeFileSync(join(directory, "package.json"), '{ "private": true }');
  await run(directory, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...sources);
  return directory;
}

/** The package with what it declares that it needs, since none of that is in a registry yet. */
const projectWith = (entry) => project(withDependencies(entry, ["dependencies"]).map(tarballOf));

let shared;
const projectWithAll = () => {
  shared ??= project(libraries.map(tarballOf));
  return shared;
};

async function lint(entry) {
  const bytes = new Uint8Array(readFileSync(tarballOf(entry)));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, strict: true });
  assert.deepEqual(
    messages.map((message) => formatMessage(message, pkg, { color: false })),
    [],
  );
  const unpacked = createPackageFromTarballData(bytes);
  for (const file of ["LICENSE", "README.md"]) {
    assert.ok(unpacked.fileExists(`/node_modules/${pkg.name}/${file}`), `${file} is missing`);
  }
  if (libraries.includes(entry)) assert.deepEqual((await checkPackage(unpacked)).problems, []);
}

async function alone(entry) {
  assert.equal(await run(await projectWith(entry), "node", "alone.mjs", entry.manifest.name), "");
}

async function readme({ directory, manifest }) {
  const home = await projectWithAll();
  const blocks = codeBlocks(join(directory, "README.md")).filter(({ language }) => language === "ts");
  assert.ok(blocks.length > 0, "the README has no example");
  for (const { code, line, exemption } of blocks) {
    const name = `${manifest.name.split("/")[1]}-${line}.mjs`;
    writeFileSync(join(home, name), (await esbuild.transform(selfChecking(code), { loader: "ts" })).code);
    // An example that names a Redis server runs in the tests of the docs, against a server of their own.
    if (!exemption && !/rediss?:\/\//.test(code)) await run(home, "node", name);
  }
}

async function types() {
  const home = await projectWithAll();
  const text = libraries.map(({ manifest }, i) => `export * as p${i} from "${manifest.name}";\n`).join("");
  const files = ["types.mts", "types.cts"];
  for (const file of files) writeFileSync(join(home, file), text);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2023"];
  await run(home, "node", join(root, "node_modules/typescript/bin/tsc"), ...flags, ...files);
}

async function bundledForNode(format) {
  const outfile = join(scratch, format === "esm" ? "bundle.mjs" : "bundle.cjs");
  const entryPoints = [join(await projectWithAll(), "node.mjs")];
  await esbuild.build({ entryPoints, outfile, format, bundle: true, minify: true, platform: "node" });
  assert.equal(await run(scratch, "node", outfile), REPORT);
}

async function bundledForBrowser(bundler) {
  const [home, outDir] = [await projectWithAll(), join(scratch, bundler)];
  if (bundler === "Vite")
    await vite.build({ root: home, configFile: false, logLevel: "error", build: { outDir } });
  else {
    const entryPoints = [join(home, "browser.mjs")];
    await esbuild.build({ entryPoints, outfile: join(outDir, "browser.mjs"), format: "esm", bundle: true });
    cpSync(join(home, "index.html"), join(outDir, "index.html"));
  }
  if (hasChromium) assert.equal(await resultOfPage(outDir), REPORT);
  else console.log(`skipped: running the ${bundler} bundle, which needs chromium on PATH`);
}

async function commandSolves(home) {
  writeFileSync(join(home, "circle.txt"), "x^2 + y^2 = 4\nx*y = 1\n");
  const answer = await run(home, join(home, "node_modules/.bin/koszul"), "solve", "circle.txt", "--json");
  assert.equal(JSON.parse(answer).solutions.length, 4);
  // BullMQ is not in the bundle, and is loaded before the command finds that this server hangs up.
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  const worker = ["worker", "--cluster", `redis://127.0.0.1:${server.address().port}`];
  await assert
    .rejects(run(home, join(home, "node_modules/.bin/koszul"), ...worker), {
      code: 4,
      stderr: /cannot use Redis/,
    })
    .finally(() => server.close());
}

const each = (entries, what, check) =>
  entries.map((entry) => [`${entry.manifest.name} ${what}`, () => check(entry)]);
const command = published.find(({ manifest }) => manifest.bin);
const checks = [
  [
    "the command by npm install from git",
    async () => commandSolves(await project([`git+${pathToFileURL(root)}`])),
  ],
  ["the command from its tarball", async () => commandSolves(await projectWith(command))],
  ...each(published, "passes publint and attw", lint),
  ...each(libraries, "loads alone", alone),
  ...each(libraries, "runs its README", readme),
  ["types for ESM and CommonJS", types],
  ["ESM and CommonJS copies mix", async () => run(await projectWithAll(), "node", "mixed.mjs")],
  ["Node", async () => assert.equal(await run(await projectWithAll(), "node", "node.mjs"), REPORT)],
  ...["esm", "cjs"].map((format) => [`esbuild for Node, as ${format}`, () => bundledForNode(format)]),
  ...["esbuild", "Vite"].map((bundler) => [`${bundler} for the browser`, () => bundledForBrowser(bundler)]),
].filter(([name]) => process.argv.length === 2 || process.argv.slice(2).some((word) => name.includes(word)));

shell("npm run build");
const filters = published.flatMap(({ manifest }) => ["--filter", manifest.name]);
await run(root, join(root, "node_modules/.bin/pnpm"), ...filters, "pack", "--pack-destination", scratch);

const queue = checks.values();
let failed = 0;
async function work() {
  for (const [name, check] of queue) {
    try {
      await check();
      console.log(`ok ${name}`);
    } catch (error) {
      failed++;
      console.log(`FAIL ${name}\n${error.message}\n${error.stdout ?? ""}`);
    }
  }
}
// The install from git takes about as long as all the rest.
await Promise.all([work(), work()]);
console.log(`packaging: ${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
