// Starts `dotpanel lsp` for RON and PO files.

const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

exports.activate = async () => {
  const command = workspace.getConfiguration("dotpanel").get("path", "dotpanel");
  // Files go by their names, since other extensions may give them other languages.
  const documentSelector = [
    { scheme: "file", pattern: "**/*.{ron,po}" },
    { scheme: "untitled", language: "ron" },
  ];
  const starting = new LanguageClient("dotpanel", { command, args: ["lsp"] }, { documentSelector });
  try {
    await starting.start();
    client = starting;
  } catch {
    window.showErrorMessage(`Cannot run "${command} lsp". Install dotpanel, or set dotpanel.path.`);
  }
};

exports.deactivate = () => client?.stop();
