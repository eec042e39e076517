import { homedir } from "node:os";
import { join } from "node:path";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const pathSetting = "slovo.path";

let client: LanguageClient | undefined;
// Starts and stops take turns, so that quick changes of the setting leave one server.
let turn = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel("Slovo");

  async function start(): Promise<void> {
    const path = workspace.getConfiguration().get<string>(pathSetting) || "glagol";
    const command = path.startsWith("~/") ? join(homedir(), path.slice(2)) : path;
    const documentSelector = ["slovo", "suay"].map((language) => ({ scheme: "file", language }));
    client = new LanguageClient("slovo", "Slovo", { command, args: ["lsp"] }, { documentSelector, outputChannel });
    try {
      await client.start();
    } catch {
      void explainFailure(command);
    }
  }

  const restart = () => (turn = turn.then(stop).then(start));
  context.subscriptions.push(
    outputChannel,
    commands.registerCommand("slovo.restart", restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(pathSetting)) {
        void restart();
      }
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return (turn = turn.then(stop));
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  // This fails for a server that never started or no longer answers, and neither may hold up the next.
  await old?.dispose().catch(() => undefined);
}

async function explainFailure(command: string): Promise<void> {
  const message = `Cannot start "${command} lsp". Put glagol on PATH, or give its path in the setting ${pathSetting}.`;
  if (await window.showErrorMessage(message, "Open Settings")) {
    await commands.executeCommand("workbench.action.openSettings", pathSetting);
  }
}
