//! What the client has said of itself.

use serde_json::Value;

use super::text::Encoding;
use super::uri;

pub struct Client {
    pub encoding: Encoding,
    /// The paths of the workspace's folders.
    pub folders: Vec<String>,
    pub has_snippets: bool,
    pub has_markdown: bool,
    pub has_nested_symbols: bool,
    pub has_versioned_edits: bool,
    pub prepares_rename: bool,
    pub watches_files: bool,
}

impl Client {
    /// Reads the parameters of `initialize` one by one, so that an odd one spoils no other.
    pub fn new(params: &Value) -> Client {
        let at = |path| params["capabilities"].pointer(path).unwrap_or(&Value::Null);
        let (has, list) =
            (|path| *at(path) == true, |path| at(path).as_array().into_iter().flatten());
        let folders = params["workspaceFolders"].as_array().into_iter().flatten();
        let folders = folders.map(|folder| &folder["uri"]).chain([&params["rootUri"]]);
        let mut folders: Vec<_> = folders.filter_map(Value::as_str).map(uri::to_path).collect();
        folders.dedup();
        let has_utf8 = list("/general/positionEncodings").any(|it| it == Encoding::Utf8.name());
        // The formats are in the order of the client's liking.
        let format = list("/textDocument/hover/contentFormat").next();
        Client {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            folders,
            has_snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            has_markdown: format.is_some_and(|it| it == "markdown"),
            has_nested_symbols: has(
                "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport",
            ),
            has_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            prepares_rename: has("/textDocument/rename/prepareSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
        }
    }
}
