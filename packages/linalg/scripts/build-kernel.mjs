// Compiles the kernel and embeds it in a source file, so that no bundler or browser needs a loader.
import { renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const baseDir = fileURLToPath(new URL("..", import.meta.url));
const FLAGS =
  "-O3 --runtime stub --noAssert --importMemory --noExportMemory --maximumMemory 65536 --enable simd";

async function compile(extraFlags) {
  let binary;
  const args = [
    "assembly/index.ts",
    "--baseDir",
    baseDir,
    "-o",
    "kernel.wasm",
    ...FLAGS.split(" "),
    ...extraFlags,
  ];
  const { error, stderr } = await asc.main(args, {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary).toString("base64");
}

const names = process.env.KOSZUL_KERNEL_NAMES ? ["--debug"] : [];
const plain = await compile(names);
const shared = await compile([...names, "--enable", "threads", "--sharedMemory"]);
const target = `${baseDir}src/simd/binary.generated.ts`;
writeFileSync(
  `${target}.tmp`,
  `export const PLAIN: string = "${plain}";\nexport const SHARED: string = "${shared}";\n`,
);
renameSync(`${target}.tmp`, target);
