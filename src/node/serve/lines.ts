/** Splits a stream of bytes at line feeds. Node's readline would also split inside a string, at U+2028. */

const LINE_FEED = 10;

/** Each line comes as its pieces, without the line feed. The last line needs none. */
export async function* linesOf(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array[]> {
  let pieces: Uint8Array[] = [];
  for await (const chunk of input) {
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      yield [...pieces, chunk.subarray(start, end)];
      pieces = [];
      start = end + 1;
    }
    if (start < chunk.length) pieces.push(chunk.subarray(start));
  }
  if (pieces.length > 0) yield pieces;
}
