import { InputError, Run } from "@koszul/core";
import { COMMANDS } from "./commands/index.js";
import type { Input } from "./options.js";
import { checkRequest, type Request } from "./request.js";
import { asLimit } from "./workers/errors.js";
import { isolate } from "./workers/isolate.js";

/** Runs a command: in a worker if its signal can fire at any moment, and otherwise on this thread. */
export async function dispatch<R, E>(
  command: string,
  input: Input<E>,
  options: object,
  operands?: Input<E>,
): Promise<R> {
  if (typeof options !== "object" || options === null) throw new InputError("options must be an object");
  const request = { command, input, operands, options } as Request;
  checkRequest(request);
  const run = new Run(request.options);
  run.checkpoint();
  try {
    return ((await isolate(request, run)) ?? (await COMMANDS[command](request, run))) as R;
  } catch (error) {
    throw asLimit(error);
  }
}
