import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const hasRedis = (): boolean => spawnSync("redis-server", ["--version"]).status === 0;

/** A port of loopback that was free a moment ago. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A redis-server of one's own, on loopback, with its files in a scratch folder. */
export class RedisServer {
  readonly port: number;
  readonly url: string;
  private readonly directory = mkdtempSync(join(tmpdir(), "koszul-redis-"));
  private readonly flags: readonly string[];
  private child: ChildProcess | undefined;

  private constructor(port: number, flags: readonly string[]) {
    this.port = port;
    this.url = `redis://127.0.0.1:${port}`;
    this.flags = flags;
  }

  /** `flags` are added to the server's command line. */
  static async start(flags: readonly string[] = []): Promise<RedisServer> {
    const server = new RedisServer(await freePort(), flags);
    await server.restart();
    return server;
  }

  /** Starts it on the same port and files. */
  async restart(): Promise<void> {
    const place = ["--bind", "127.0.0.1", "--port", `${this.port}`, "--dir", this.directory, "--save", ""];
    const child = spawn("redis-server", [...place, ...this.flags], { stdio: ["ignore", "pipe", "ignore"] });
    const kill = (): void => void child.kill("SIGKILL");
    this.child = child;
    process.on("exit", kill);
    let log = "";
    await new Promise<void>((resolve, reject) => {
      child.stdout.on("data", (text) => {
        log += text;
        if (/ready to accept/i.test(log)) resolve();
      });
      child.on("error", reject).on("exit", () => {
        process.off("exit", kill);
        reject(new Error(`redis-server ended:\n${log}`));
      });
    });
  }

  /** Ends it as a crash would. */
  async kill(): Promise<void> {
    if (this.child?.kill("SIGKILL")) await once(this.child, "exit");
  }

  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.directory, { recursive: true, force: true });
  }
}
