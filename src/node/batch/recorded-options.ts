/** The options that each result line records, and what a resumed batch says when they have changed. */

/** The flags that can change a result, by their names in camel case. A file is recorded by its path. */
export type RecordedOptions = Readonly<Record<string, unknown>>;

/** Longer values, such as lists of terminals, are not quoted in a message. */
const MAX_QUOTED = 40;

/** Returns a phrase for each flag that differs. Lines of earlier releases record no options, and give none. */
export function describeChanges(stored: RecordedOptions | undefined, current: RecordedOptions): string[] {
  if (!stored) return [];
  return Object.keys({ ...stored, ...current }).flatMap((name) => {
    const [before, now] = [stored[name], current[name]];
    if (JSON.stringify(before) === JSON.stringify(now)) return [];
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (before === false || now === false) return `--no-${flag} was ${before === false ? "" : "not "}given`;
    if (before === undefined || before === true) return `--${flag} was ${before ? "" : "not "}given`;
    return `--${flag} was ${`${before}`.length > MAX_QUOTED ? "different" : before}`;
  });
}
