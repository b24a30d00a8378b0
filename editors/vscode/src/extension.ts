// The entry points that Visual Studio Code calls.

import { ConfigurationTarget, type ExtensionContext, type TextDocument, commands, languages, workspace } from "vscode";
import { isPlainlyCapc } from "./detection";
import { LANGUAGE, Server } from "./server";

type Associations = Record<string, string>;

const server = new Server();
/** A document is switched once while it is open, so that a user who switches it back has the last word. */
const switched = new WeakSet<TextDocument>();

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(consider),
    workspace.onDidSaveTextDocument(consider),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("capc.path")) {
        await server.restart();
      }
    }),
    commands.registerCommand("capc.restart", () => server.restart()),
    commands.registerCommand("capc.claimFiles", claimFiles),
  );
  await Promise.all(workspace.textDocuments.map(consider));
}

export function deactivate(): Promise<void> {
  return server.stop();
}

async function consider(document: TextDocument): Promise<void> {
  if (isMistakenForCpp(document)) {
    switched.add(document);
    document = await languages.setTextDocumentLanguage(document, LANGUAGE);
  }
  if (document.languageId === LANGUAGE && document.uri.scheme === "file") {
    await server.ensureStarted();
  }
}

function isMistakenForCpp(document: TextDocument): boolean {
  return (
    document.languageId === "cpp" &&
    document.uri.path.endsWith(".cc") &&
    !switched.has(document) &&
    workspace.getConfiguration("capc", document).get<boolean>("detectLanguage", true) &&
    isPlainlyCapc(document.getText())
  );
}

async function claimFiles(): Promise<void> {
  const files = workspace.getConfiguration("files");
  const others = files.inspect<Associations>("associations")?.workspaceValue;
  await files.update("associations", { ...others, "*.cc": LANGUAGE }, ConfigurationTarget.Workspace);
}
