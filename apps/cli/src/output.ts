import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, LimitError } from "@koszul/core";
import { causeOf, codeOf, writeAll } from "./descriptors.js";
import { send, session, status } from "./session.js";

/** Takes the whole result, piece by piece. */
export type Output = (chunks: Iterable<string>) => void;

const BATCH = 2 ** 16;

function* batches(chunks: Iterable<string>): Iterable<string> {
  let batch = "";
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH) continue;
    yield batch;
    batch = "";
  }
  if (batch !== "") yield batch;
}

/** Words system errors for the user. A closed pipe is none: its reader has all that it wanted. */
function writing(name: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    if (["EPIPE", "ECONNRESET"].includes(codeOf(error) as string)) return;
    const isFull = ["ENOSPC", "EDQUOT", "EFBIG"].includes(codeOf(error) as string);
    throw new (isFull ? LimitError : InputError)(`cannot write ${name}: ${causeOf(error)}`);
  }
}

function toDescriptor(fd: number, name: string): Output {
  return (chunks) =>
    writing(name, () => {
      for (const batch of batches(chunks)) writeAll(fd, batch);
    });
}

function toTerminal(stream: "stdout" | "stderr"): Output {
  return (chunks) => {
    for (const text of batches(chunks)) send({ type: "print", stream, text });
  };
}

/** Where a chain of links ends, even if nothing is there yet. */
function followLinks(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(path), readlinkSync(path))) : resolve(path);
}

/** Writes beside the target. The supervisor renames the file only on success, so the old one stays whole. */
function toFile(path: string, mode: number | undefined): Output {
  const target = followLinks(path);
  const temporary = join(dirname(target), `.koszul-${process.pid}-${Date.now()}.tmp`);
  if (mode !== undefined) accessSync(target, constants.W_OK);
  closeSync(openSync(temporary, "wx"));
  unlinkSync(temporary);
  return (chunks) =>
    writing(path, () => {
      send({ type: "file", temporary, target });
      status(`writing ${path}`);
      const fd = openSync(temporary, "wx");
      if (mode !== undefined) fchmodSync(fd, mode);
      toDescriptor(fd, path)(chunks);
      closeSync(fd);
    });
}

/** Opens the place for the result, so that an unwritable one is refused before the computation. */
export function openOutput(path: string = "-"): Output {
  let output = session.terminal ? toTerminal("stdout") : toDescriptor(1, "standard output");
  if (path === "-" || path === "/dev/stdout") return output;
  if (path === "/dev/stderr") return toTerminal("stderr");
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /(^|[\\/])$/.test(path)) {
      throw new InputError(`cannot write ${path}: --output needs the name of a file, not of a directory`);
    }
    // A device or a pipe cannot be replaced by renaming.
    const isStream = existing && (!existing.isFile() || /^\/(dev|proc\/self)\/fd\//.test(path));
    output = isStream ? toDescriptor(openSync(path, "a"), path) : toFile(path, existing?.mode);
  });
  return output;
}
