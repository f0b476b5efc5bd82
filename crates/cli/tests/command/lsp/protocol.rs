//! The server's life, and what it does with wrong messages.

use serde_json::{Value, json};

use super::KETTLE;
use super::editor::{Editor, frame};

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut editor = Editor::unintroduced(&[]);
    let code = |response: Value| response["error"]["code"].clone();
    editor.open_with("early.ron", "Ui(");
    assert_eq!(code(editor.request("textDocument/hover", json!({}))), -32002);
    assert_eq!(code(editor.request("initialize", Value::Null)), -32602);
    assert_eq!(editor.introduce(json!({ "capabilities": {} }))["positionEncoding"], "utf-16");
    assert_eq!(code(editor.request("initialize", json!({}))), -32600);
    assert_eq!(code(editor.request("textDocument/unheardOf", json!({}))), -32601);
    assert_eq!(code(editor.request("textDocument/hover", json!({ "position": 3 }))), -32602);
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    editor.open_with("late.ron", "Ui(");
    assert_eq!(code(editor.request("textDocument/hover", json!({}))), -32600);
    assert_eq!(editor.heard, [Value::Null; 0]);
}

#[test]
fn the_exit_status_says_whether_there_was_a_shutdown() {
    for (shuts_down, status) in [(true, 0), (false, 1)] {
        for hangs_up in [true, false] {
            let mut editor = Editor::plain(&[]);
            if shuts_down {
                editor.request("shutdown", Value::Null);
            }
            if !hangs_up {
                editor.notify("exit", Value::Null);
            }
            assert_eq!(editor.status(hangs_up), status);
        }
    }
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_runs_on() {
    let mut editor = Editor::plain(&[]);
    for (bytes, id, code) in [
        (frame(r#"{"id": 4, "method""#), Value::Null, -32700),
        (b"Content-Length: 2\r\n\r\n\xFF\xFE".to_vec(), Value::Null, -32700),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), Value::Null, -32700),
        (b"Content-Length: 1\r\n\r\n{}".to_vec(), Value::Null, -32700),
        (frame(r#"[4, "shutdown"]"#), Value::Null, -32600),
        (frame(r#"{"id": 4, "method": 5}"#), json!(4), -32600),
        (frame(r#"{"id": [], "method": "exit"}"#), Value::Null, -32600),
    ] {
        editor.write(&bytes);
        let response = editor.response();
        assert_eq!((response.get("id"), &response["error"]["code"]), (Some(&id), &json!(code)));
        assert_eq!(editor.request("next", Value::Null)["error"]["code"], -32601);
    }
}

#[test]
fn a_wrong_notification_is_logged_and_an_unknown_one_is_not() {
    let mut editor = Editor::plain(&[]);
    editor.notify("$/unheardOf", json!({}));
    editor.notify("$/cancelRequest", json!({ "id": 99 }));
    editor.notify("textDocument/didClose", editor.document("never opened.ron"));
    editor.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    editor.published();
    let methods: Vec<_> = editor.heard.iter().map(|it| &it["method"]).collect();
    assert_eq!(methods, ["window/logMessage"]);
}

#[test]
fn a_message_that_never_ends_is_not_given_its_memory() {
    let mut editor = Editor::plain(&[]);
    editor.write(b"Content-Length: 18446744073709551615\r\n\r\n{");
    assert_eq!(editor.status(true), 1);
}

#[test]
fn a_burst_of_changes_is_checked_less_often_than_it_changes() {
    const CHANGES: usize = 300;
    let mut editor = Editor::plain(&[]);
    editor.open_with("a.ron", KETTLE);
    let change = |version| {
        let range = editor.range("a.ron", "«»Ui(");
        let params = json!({
            "textDocument": { "uri": editor.uri("a.ron"), "version": version },
            "contentChanges": [{ "range": range, "text": "\n" }],
        });
        frame(json!({ "method": "textDocument/didChange", "params": params }))
    };
    editor.write(&(2..2 + CHANGES).flat_map(change).collect::<Vec<u8>>());
    assert_eq!(editor.published()[&editor.uri("a.ron")]["version"], 1 + CHANGES);
    assert!(editor.heard.len() < CHANGES, "{} checks", editor.heard.len());
}
