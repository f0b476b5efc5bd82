//! A client of the server. It counts in UTF-16, and fails on any output that is no message.

use std::collections::{BTreeMap, HashMap};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::Project;

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub project: Project,
    server: Child,
    output: Receiver<Result<Value, String>>,
    /// Every notification and request of the server.
    pub heard: Vec<Value>,
    /// The version and the text of each open file.
    open: HashMap<String, (i32, String)>,
}

impl Editor {
    /// With a server that has been told nothing.
    pub fn unintroduced(files: &[(&str, &str)]) -> Editor {
        let project = Project::with(files);
        let mut command = project.command(&["lsp", "--stdio"]);
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut pipe, (sender, output)) =
            (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        thread::spawn(move || {
            while !pipe.fill_buf().unwrap().is_empty() && sender.send(read(&mut pipe)).is_ok() {}
        });
        Editor { project, server, output, heard: Vec::new(), open: HashMap::new() }
    }

    /// One that has no capabilities, and no workspace.
    pub fn plain(files: &[(&str, &str)]) -> Editor {
        let mut editor = Editor::unintroduced(files);
        editor.introduce(json!({ "capabilities": {} }));
        editor
    }

    /// One that has all that the server can use, but for UTF-8.
    pub fn able(files: &[(&str, &str)]) -> Editor {
        let mut editor = Editor::unintroduced(files);
        let capabilities = json!({
            "workspace": {
                "workspaceEdit": { "documentChanges": true },
                "didChangeWatchedFiles": { "dynamicRegistration": true },
            },
            "textDocument": {
                "completion": { "completionItem": { "snippetSupport": true } },
                "hover": { "contentFormat": ["markdown", "plaintext"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
                "rename": { "prepareSupport": true },
            },
        });
        let folders = json!([{ "uri": editor.uri(""), "name": "all" }]);
        editor.introduce(json!({ "capabilities": capabilities, "workspaceFolders": folders }));
        editor
    }

    /// Gives the server's capabilities.
    pub fn introduce(&mut self, params: Value) -> Value {
        let result = self.request("initialize", params);
        self.notify("initialized", json!({}));
        result["result"]["capabilities"].clone()
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(&frame(json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    /// Gives the whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.write(&frame(
            json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }),
        ));
        let response = self.response();
        assert_eq!(response["id"], 1, "{response}");
        response
    }

    pub fn response(&mut self) -> Value {
        loop {
            let message = self.output.recv_timeout(PATIENCE).unwrap().unwrap();
            assert_eq!(message["jsonrpc"], "2.0");
            if message.get("method").is_none() {
                return message;
            }
            self.heard.push(message);
        }
    }

    /// Ends the input if `hang_up`, and gives the exit status.
    pub fn status(mut self, hang_up: bool) -> i32 {
        let _input = self.server.stdin.take().filter(|_| !hang_up);
        assert_eq!(self.output.recv_timeout(PATIENCE), Err(mpsc::RecvTimeoutError::Disconnected));
        self.server.wait().unwrap().code().unwrap()
    }

    /// That of a file of the project, unless `name` is a URI.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            return name.to_owned();
        }
        let path = self.project.path(name).display().to_string().replace('\\', "/");
        let escaped = path.trim_start_matches('/').bytes().map(|byte| match byte {
            b'/' | b'.' | b'-' | b'_' | b'~' => char::from(byte).to_string(),
            _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
            _ => format!("%{byte:02X}"),
        });
        format!("file:///{}", escaped.collect::<String>())
    }

    pub fn open(&mut self, name: &str) {
        self.open_with(name, &self.project.read(name));
    }

    pub fn open_with(&mut self, name: &str, text: &str) {
        let item =
            json!({ "uri": self.uri(name), "languageId": "ron", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
        self.open.insert(name.to_owned(), (1, text.to_owned()));
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", self.document(name));
        self.open.remove(name);
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    /// Types `new` over the first `old`.
    pub fn replace(&mut self, name: &str, old: &str, new: &str) {
        let (uri, range) = (self.uri(name), self.range(name, old));
        let (version, text) = self.open.get_mut(name).unwrap();
        (*version, *text) = (*version + 1, text.replacen(old, new, 1));
        let params = json!({
            "textDocument": { "uri": uri, "version": version },
            "contentChanges": [{ "range": range, "text": new }],
        });
        self.notify("textDocument/didChange", params);
    }

    pub fn text(&self, name: &str) -> String {
        let saved = || self.project.read(name).trim_start_matches('\u{FEFF}').to_owned();
        self.open.get(name).map_or_else(saved, |(_, text)| text.clone())
    }

    /// That of the first `part` of a file. Marks in it, as in `a«b»c`, narrow it.
    pub fn range(&self, name: &str, part: &str) -> Value {
        let (text, bare) = (self.text(name), part.replace(['«', '»'], ""));
        let at = text.find(&bare).unwrap_or_else(|| panic!("no `{bare}` in:\n{text}"));
        let start = at + part.find('«').unwrap_or(0);
        let end = at + part.find('»').map_or(bare.len(), |end| end - '«'.len_utf8());
        json!({ "start": position(&text, start), "end": position(&text, end) })
    }

    pub fn location(&self, name: &str, part: &str) -> Value {
        json!({ "uri": self.uri(name), "range": self.range(name, part) })
    }

    /// The response to `textDocument/METHOD` at the start of the [range](Self::range) of `part`.
    pub fn ask_with(&mut self, method: &str, name: &str, part: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri(name) });
        params["position"] = self.range(name, part)["start"].clone();
        self.request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, part: &str) -> Value {
        let response = self.ask_with(method, name, part, json!({}));
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// The last that was published for each URI. The server checks before it answers a request.
    pub fn published(&mut self) -> BTreeMap<String, Value> {
        self.request("anything", Value::Null);
        let all = self.heard.iter().filter(|it| it["method"] == "textDocument/publishDiagnostics");
        all.map(|it| (it["params"]["uri"].as_str().unwrap().to_owned(), it["params"].clone()))
            .collect()
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let last = self.published().remove(&self.uri(name));
        last.map_or(Vec::new(), |last| last["diagnostics"].as_array().unwrap().clone())
    }

    /// The one error of a file, which must be at `part`.
    #[track_caller]
    pub fn error_at(&mut self, name: &str, part: &str) -> Value {
        let mut errors = self.diagnostics(name);
        errors.retain(|found| found["severity"] == 1);
        assert_eq!(errors.len(), 1, "{errors:#?}");
        assert_eq!(errors[0]["range"], self.range(name, part), "{errors:#?}");
        errors.remove(0)
    }

    #[track_caller]
    pub fn assert_sound(&mut self) {
        for last in self.published().values() {
            assert_eq!(last["diagnostics"], json!([]), "{last:#}");
        }
    }

    /// The text of a file after `edits`.
    pub fn edited(&self, name: &str, edits: &Value) -> String {
        let mut text = self.text(name);
        for edit in edits.as_array().unwrap().iter().rev() {
            let offset = |end: &str| {
                let mut offsets = (0..=text.len()).filter(|&at| text.is_char_boundary(at));
                offsets.rfind(|&at| position(&text, at) == edit["range"][end]).unwrap()
            };
            text.replace_range(offset("start")..offset("end"), edit["newText"].as_str().unwrap());
        }
        text
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop((self.server.kill(), self.server.wait()));
    }
}

pub fn frame(body: impl ToString) -> Vec<u8> {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

fn read(pipe: &mut impl BufRead) -> Result<Value, String> {
    let mut header = String::new();
    (0..2).for_each(|_| _ = pipe.read_line(&mut header).unwrap());
    let length = header.strip_prefix("Content-Length: ").and_then(|it| it.strip_suffix("\r\n\r\n"));
    let length = length.and_then(|length| length.parse().ok()).ok_or(header)?;
    serde_json::from_reader(Read::take(pipe, length)).map_err(|error| error.to_string())
}

fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let last = before.rsplit('\n').next().unwrap();
    json!({ "line": before.matches('\n').count(), "character": last.encode_utf16().count() })
}
