import { InputError } from "@koszul/core";
import type { RedisOptions } from "ioredis";

/** Where Redis is. Messages use `name`, which holds no credentials. */
export interface Address {
  readonly name: string;
  readonly options: RedisOptions & { db: number };
}

const DEFAULT_PORT = 6379;

/** It never quotes the text: in a malformed URL there is no telling which part is the password. */
function malformed(): InputError {
  return new InputError(
    "a cluster's URL must be redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS, " +
      "with any special character of the password percent-encoded",
  );
}

export function parseAddress(text: string): Address {
  if (typeof text !== "string" || !URL.canParse(text)) throw malformed();
  const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
  if (!/^rediss?:$/.test(protocol) || !hostname || search || hash || !/^\/?\d{0,5}$/.test(pathname))
    throw malformed();
  const decode = (part: string): string | undefined => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw malformed();
    }
  };
  const host = hostname.replace(/^\[|\]$/g, "");
  const isNumeric = /^[\d.]+$|:/.test(host);
  const db = Number(pathname.slice(1));
  return {
    name: `${protocol}//${hostname}:${port || DEFAULT_PORT}${db > 0 ? `/${db}` : ""}`,
    options: {
      ...{
        host,
        port: Number(port || DEFAULT_PORT),
        db,
        username: decode(username),
        password: decode(password),
      },
      ...(protocol === "rediss:" && { tls: isNumeric ? {} : { servername: host } }),
    },
  };
}
