// Starts the computing process. Compiling the bundle takes longer than solving a small system, so V8's
// bytecode is kept beside it for the next run, wherever that folder is writable.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "main.cjs");
const cacheFile = join(__dirname, "main.cache");
const source = readFileSync(filename, "utf8");
// V8 checks its version and flags but not the source, so a cache starts with the bundle's first line: its hash.
const stamp = Buffer.from(source.slice(0, source.indexOf("\n")));

function readCache(): Buffer | undefined {
  try {
    const bytes = readFileSync(cacheFile);
    return stamp.equals(bytes.subarray(0, stamp.length)) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    writeFileSync(draft, stamp);
    writeFileSync(draft, script.createCachedData(), { flag: "a" });
    renameSync(draft, cacheFile);
  } catch {
    rmSync(draft, { force: true });
  }
}

const cachedData = readCache();
const script = new Script(`(function (require) {${source}\n})`, { filename, cachedData });
// Functions are compiled as they are first called, so the cache is taken after a typical run.
if ((!cachedData || script.cachedDataRejected) && process.argv[2] === "solve") {
  process.on("exit", (code) => code === 0 && writeCache());
}
script.runInThisContext()(require);
