// Runs `capc lsp` for the files in the language.

import { commands, window, workspace } from "vscode";
import { LanguageClient, type LanguageClientOptions } from "vscode-languageclient/node";
import { commandFor, problemWith } from "./executable";

export const LANGUAGE = "capc";

export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that there are never two servers. */
  private latest: Promise<void> | undefined;

  /** It is tried once, so that a missing capc is reported once. */
  ensureStarted(): Promise<void> {
    return this.latest ?? this.restart();
  }

  restart(): Promise<void> {
    this.latest = this.stop().then(() => this.start());
    return this.latest;
  }

  async stop(): Promise<void> {
    await this.latest;
    const client = this.client;
    this.client = undefined;
    // One that has crashed cannot be stopped, and need not be.
    await client?.dispose().catch(() => undefined);
  }

  private async start(): Promise<void> {
    const setting = workspace.getConfiguration("capc").get<string>("path", "");
    const folder = workspace.isTrusted ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
    const command = commandFor(setting, folder);
    const problem = await problemWith(command);
    if (problem !== undefined) {
      void offerSetting(problem);
      return;
    }
    const options: LanguageClientOptions = { documentSelector: [{ scheme: "file", language: LANGUAGE }] };
    this.client = new LanguageClient("capc", "capc", { command, args: ["lsp"] }, options);
    // The client shows its own failures.
    await this.client.start().catch(() => undefined);
  }
}

async function offerSetting(problem: string): Promise<void> {
  if (await window.showErrorMessage(`Only highlighting works: ${problem}`, "Open Setting")) {
    await commands.executeCommand("workbench.action.openSettings", "capc.path");
  }
}
