// `npm start`: sets up, then runs the command.
import "./setup.mjs";

// npm moves to the root of the checkout, but paths on the command line start from where it was typed.
process.chdir(process.env.INIT_CWD ?? ".");
await import("../../apps/cli/dist/koszul.cjs");
