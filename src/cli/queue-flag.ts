/** The flag by which `batch` and `worker` find their queue, and the code that keeps its password out of messages. */
import { type Command, Option } from "commander";
import type { QueueConnection } from "../node/batch/queue-connection.js";
import { ExitCode } from "./exit-code.js";
import { notify } from "./messages.js";

const PASSWORD_VARIABLE = "STEINER_QUEUE_PASSWORD";

export function addQueueFlag(command: Command, purpose: string, required = false): Command {
  const help = `${purpose}: redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]; the password may be in ${PASSWORD_VARIABLE}`;
  return command.addOption(new Option("--queue <url>", help).makeOptionMandatory(required)).configureOutput({
    // Usage errors quote the words of the command line.
    outputError: (text, write) => write(text.replace(/:\/\/.*@/g, "://***@")),
  });
}

export async function openQueue(url: string): Promise<QueueConnection> {
  const { parseAddress, withoutPassword } = await import("../node/batch/address.js");
  const { QueueConnection } = await import("../node/batch/queue-connection.js");
  const address = parseAddress(url, process.env[PASSWORD_VARIABLE]);
  // Node would print all of the error's fields, and the Redis client's errors hold their command's arguments.
  process.on("uncaughtException", (error) => {
    notify(withoutPassword(`internal error: ${error?.stack ?? error}`, address));
    process.exit(ExitCode.fault);
  });
  return QueueConnection.open(address, notify);
}
