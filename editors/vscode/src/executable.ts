// Finds the `capc` executable, and says what is wrong if it cannot be used.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

const PATIENCE_MILLIS = 10_000;

/** A bare name is left for the system to find in `PATH`. */
export function commandFor(setting: string, workspace: string | undefined): string {
  const path = setting.trim() || "capc";
  if (path.startsWith("~/")) {
    return join(homedir(), path.slice(2));
  }
  return path.includes("/") ? resolve(workspace ?? homedir(), path) : path;
}

export async function problemWith(command: string): Promise<string | undefined> {
  const advice = "Install capc, or set `capc.path` to where it is.";
  try {
    const { stdout } = await promisify(execFile)(command, ["--version"], { timeout: PATIENCE_MILLIS });
    return stdout.startsWith("capc ") ? undefined : `\`${command}\` is not the capc compiler. ${advice}`;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") {
      return `\`${command}\` was not found${command.includes("/") ? "" : " in PATH"}. ${advice}`;
    }
    return `\`${command}\` cannot be run (${message.trim()}). ${advice}`;
  }
}
