import { type ExtensionContext, type TextDocument, languages, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const language = "indexdsl";
let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  workspace.textDocuments.forEach(adopt);
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(adopt),
    workspace.onDidSaveTextDocument(adopt),
    workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration("indexdsl.path")) return;
      await deactivate();
      workspace.textDocuments.filter((document) => document.languageId === language).forEach(adopt);
    }),
  );
}

export async function deactivate(): Promise<void> {
  const ending = client;
  client = undefined;
  if (ending?.isRunning()) await ending.dispose();
}

/** Rule files end in .yaml like any other YAML, so they are told by the line that every one of them has. */
function adopt(document: TextDocument): void {
  if (document.languageId === "yaml" && /^language: *["']?1["']?\s*(#.*)?$/m.test(document.getText())) {
    void languages.setTextDocumentLanguage(document, language);
  } else if (document.languageId === language) {
    client ??= start();
  }
}

function start(): LanguageClient {
  const command = workspace.getConfiguration("indexdsl").get("path", "indexdsl");
  // On Windows the native tool is behind a batch file, which only a shell can start. The shell must not look for it in the open folder.
  const env = { ...process.env, NoDefaultCurrentDirectoryInExePath: "1" };
  const server = process.platform === "win32"
    ? { command: /^[\w.-]+$/.test(command) ? command : `"${command}"`, args: ["lsp"], options: { shell: true, env } }
    : { command, args: ["lsp"] };
  const started = new LanguageClient("indexdsl", "Index rule files", server, {
    documentSelector: [{ language, scheme: "file" }, { language, scheme: "untitled" }],
    synchronize: { fileEvents: workspace.createFileSystemWatcher("**/*.{yaml,yml}") },
  });
  started.start().catch(() => window.showErrorMessage(`Could not start '${command} lsp'. Give the program's full path in the setting indexdsl.path.`));
  return started;
}
