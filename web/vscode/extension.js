// Starts `frac2rs lsp`, and adds the command that opens the preview.

const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["frac", "lsystem", "jeomc", "ipsofracto"];

/** @type {LanguageClient | undefined} */
let client;

/** @type {Map<string, vscode.Terminal>} The terminal of each file's preview. */
const previews = new Map();

/** @returns {string} */
function frac2rs() {
  return vscode.workspace.getConfiguration("frac").get("path") || "frac2rs";
}

/** @returns {Promise<void>} */
async function openPreview() {
  const document = vscode.window.activeTextEditor?.document;
  if (!document || document.isUntitled || !LANGUAGES.includes(document.languageId)) {
    void vscode.window.showInformationMessage("Open a FRAC file that has been saved, and try again.");
    return;
  }
  await document.save();
  const file = document.uri.fsPath;
  previews.get(file)?.dispose();
  // frac2rs is the terminal's own process, so no shell reads the file's name.
  const terminal = vscode.window.createTerminal({
    name: `Preview of ${path.basename(file)}`,
    shellPath: frac2rs(),
    shellArgs: ["preview", "--lang", document.languageId, file],
    cwd: path.dirname(file),
    isTransient: true,
  });
  previews.set(file, terminal);
  terminal.show(true);
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function activate(context) {
  context.subscriptions.push(vscode.commands.registerCommand("frac.preview", openPreview));
  const documentSelector = LANGUAGES.map((language) => ({ language }));
  client = new LanguageClient("frac", "FRAC", { command: frac2rs(), args: ["lsp"] }, { documentSelector });
  await client.start().catch(() => {
    client = undefined;
    void vscode.window.showErrorMessage(`${frac2rs()} could not be started. Install it, or give its path in the setting frac.path.`);
  });
}

/** @returns {Promise<void> | undefined} */
function deactivate() {
  return client?.stop();
}

module.exports = { activate, deactivate };
