import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the built page be served from any folder.
  base: "./",
  resolve: {
    alias: [
      {
        find: /^@koszul\/([\w-]+)$/,
        replacement: `${fileURLToPath(new URL("../../packages", import.meta.url))}/$1/src/index.ts`,
      },
    ],
  },
  worker: { format: "es" },
});
