// Takes a checkout to a working command with only Node and npm: installs, generates and bundles,
// each only if its inputs have changed. It is safe to run from several terminals at once.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { filesUnder, readJson, root, shell, withDependencies, workspacePackages } from "./workspace.mjs";

const STATE = join(root, ".cache/setup");
const manifest = readJson(join(root, "package.json"));
const packages = workspacePackages();
const isSource = (path) => !/\.(test\.ts|md)$/.test(path);
const isGenerated = (path) => path.endsWith(".generated.ts");

function fingerprint(paths) {
  const hash = createHash("sha1");
  for (const path of paths) hash.update(relative(root, path)).update(readFileSync(path));
  return hash.digest("hex");
}

/** Runs `action` unless its outputs exist and it last succeeded on the same inputs. */
function step(name, { inputs, isBuilt }, action) {
  const stamp = join(STATE, name.replace(/\W+/g, "-"));
  const current = fingerprint(inputs);
  if (isBuilt && existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;
  process.stderr.write(`koszul set-up: ${name}\n`);
  rmSync(stamp, { force: true });
  action();
  writeFileSync(stamp, current);
}

function install() {
  const inputs = [join(root, "pnpm-lock.yaml")];
  const isBuilt = existsSync(join(root, "node_modules/.modules.yaml"));
  step("installing dependencies", { inputs, isBuilt }, () => {
    // npm fetches pnpm, because corepack is missing or offline on many machines. This copy stays out of
    // node_modules, which an install may empty.
    const home = `.cache/${manifest.packageManager}`;
    const pnpm = `${home}/node_modules/pnpm/bin/pnpm.cjs`;
    if (!existsSync(join(root, pnpm))) {
      shell(`npm install --prefix ${home} --no-audit --no-fund --loglevel=error ${manifest.packageManager}`);
    }
    const flags = "--prefer-offline --ignore-scripts --loglevel=warn --config.confirmModulesPurge=false";
    shell(`node ${pnpm} install ${flags}`);
  });
}

/** The sources of a package and of every workspace package that it uses. */
function sourcesOf(entry) {
  return withDependencies(entry, ["dependencies", "devDependencies"])
    .flatMap(({ directory }) => filesUnder(directory))
    .filter(isSource);
}

function generate(entry) {
  const { directory, manifest } = entry;
  // turbo.json names the inputs where they are fewer than all sources, as folders like `assembly/**`.
  const folders = readJson(join(root, "turbo.json")).tasks[`${manifest.name}#generate`]?.inputs;
  const isOutput = (path) => isGenerated(path) && path.startsWith(directory + sep);
  const inputs = folders
    ? folders.flatMap((folder) => filesUnder(join(directory, folder.replace("/**", ""))))
    : sourcesOf(entry).filter((path) => !isOutput(path));
  const isBuilt = filesUnder(directory).some(isOutput);
  step(`generating for ${manifest.name}`, { inputs, isBuilt }, () =>
    shell(manifest.scripts.generate, directory),
  );
}

function bundle() {
  const entry = packages.find(({ manifest }) => manifest.name === "@koszul/cli");
  const isBuilt = existsSync(join(root, manifest.bin.koszul));
  step("building the command", { inputs: sourcesOf(entry), isBuilt }, () =>
    shell(entry.manifest.scripts.build, entry.directory),
  );
}

/** Whether the process that took a lock is gone. */
function isAbandoned(lock) {
  try {
    const owner = Number(readFileSync(lock, "utf8"));
    // An empty file is one whose owner has yet to write its id.
    if (owner === 0) return Date.now() - statSync(lock).mtimeMs > 5000;
    process.kill(owner, 0);
    return false;
  } catch (error) {
    return error.code === "ESRCH";
  }
}

async function exclusively(action) {
  const lock = join(STATE, "lock");
  mkdirSync(STATE, { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, `${process.pid}`, { flag: "wx" });
      break;
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      await sleep(50);
    }
  }
  try {
    action();
  } finally {
    rmSync(lock, { force: true });
  }
}

// npm runs `prepare` when it installs this repository from git. pnpm runs it at the end of its own
// installs, where building would only get in the way.
const { npm_lifecycle_event: event, npm_config_user_agent: agent = "" } = process.env;
if (event !== "prepare" || !agent.startsWith("pnpm")) {
  try {
    await exclusively(() => {
      install();
      for (const entry of packages) if (entry.manifest.scripts?.generate) generate(entry);
      bundle();
    });
  } catch (error) {
    process.stderr.write(`koszul set-up: ${error.message}\n`);
    process.exit(1);
  }
}
