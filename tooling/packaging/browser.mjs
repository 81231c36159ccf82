import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";

export const hasChromium = spawnSync("chromium", ["--version"]).status === 0;

/** Serves a built page on loopback, opens it in headless Chromium, and returns what it posts back. */
export async function resultOfPage(directory) {
  const server = createServer(async (request, response) => {
    if (request.method === "POST") server.emit("result", await text(request));
    const path = join(directory, new URL(request.url, "http://localhost").pathname);
    if (!existsSync(path)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": path.endsWith(".html") ? "text/html" : "text/javascript" });
    return response.end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const flags = [
    ...["--headless", "--no-sandbox", "--disable-gpu", "--no-first-run", "--remote-debugging-pipe"],
    ...["--disable-background-networking", "--no-proxy-server"],
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${mkdtempSync(join(dirname(directory), "profile-"))}`,
  ];
  // With a debugging pipe Chromium stays open, and it quits by itself when the pipe closes.
  const browser = spawn("chromium", [...flags, `http://127.0.0.1:${server.address().port}/index.html`], {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
  });
  const closed = once(browser, "exit");
  try {
    return (await once(server, "result", { signal: AbortSignal.timeout(90_000) }))[0];
  } finally {
    browser.kill();
    await closed;
    server.closeAllConnections();
    server.close();
  }
}
