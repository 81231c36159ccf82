// Loads one package both ways. Both must export the same names, and loading must change nothing.
import assert from "node:assert/strict";
import { createRequire } from "node:module";

const name = process.argv[2];
const globals = Reflect.ownKeys(globalThis);
const imported = Object.keys(await import(name));
const required = Object.keys(createRequire(import.meta.url)(name));
assert.ok(imported.length > 0, `${name} exports nothing`);
assert.deepEqual(required.sort(), imported.sort());
assert.deepEqual(Reflect.ownKeys(globalThis), globals);
