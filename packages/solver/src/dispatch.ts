export async function dispatch<R>(command: string, ..._rest: unknown[]): Promise<R> {
  throw new Error(`${command} has not landed yet`);
}
