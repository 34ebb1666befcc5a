/**
 * Call this last before a process ends. Node then waits for V8's compiler threads, and would wait for ever for one
 * that needs a garbage collection (https://github.com/nodejs/node/issues/54918). A long symbol takes a new page of the
 * old generation, so a collection that is due happens now. If none is, this costs half a millisecond.
 */
export function settleHeap(): void {
  const mostOnSharedPage = 2 ** 17;
  // Only a new symbol takes a page.
  Symbol.for(
    String(process.hrtime.bigint())
      .padStart(mostOnSharedPage + 2)
      .slice(1),
  );
}
