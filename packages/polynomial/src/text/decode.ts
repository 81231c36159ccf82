import { InputError, LimitError } from "@koszul/core";

/** The first bytes of files that get mistaken for text. */
const SIGNATURES: readonly (readonly [string, string])[] = [
  ["\x1f\x8b", "a gzip archive"],
  ["PK\x03\x04", "a zip archive or an office document"],
  ["%PDF-", "a PDF document"],
  ["{\\rtf", "a rich-text document"],
];

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; ) {
    const points: number[] = [];
    for (; points.length < 4096 && at < bytes.length; at += 4) {
      const point = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : 0xfffd;
      points.push(point <= 0x10ffff ? point : 0xfffd);
    }
    pieces.push(String.fromCodePoint(...points));
  }
  return pieces.join("");
}

/**
 * The text of a file in UTF-8, UTF-16 or UTF-32, told apart by a byte-order mark or by the zero bytes of the
 * first character. Bytes of any other encoding become U+FFFD, which the reader accepts only in comments.
 */
export function decode(bytes: Uint8Array): string {
  const head = String.fromCharCode(...bytes.subarray(0, 5));
  const kind = SIGNATURES.find(([signature]) => head.startsWith(signature))?.[1];
  if (kind) throw new InputError(`the input is ${kind}, not text: save the equations as plain text`);
  const [a, b, c, d] = bytes;
  try {
    if (a === 0 && b === 0) return decodeUtf32(bytes, false);
    if (c === 0 && d === 0) return decodeUtf32(bytes, true);
    if ((a === 0xfe && b === 0xff) || a === 0) return new TextDecoder("utf-16be").decode(bytes);
    if ((a === 0xff && b === 0xfe) || b === 0 || d === 0) return new TextDecoder("utf-16le").decode(bytes);
    return new TextDecoder().decode(bytes);
  } catch (cause) {
    throw new LimitError(`${bytes.length} bytes are over this engine's limit on the length of text`, {
      cause,
    });
  }
}
