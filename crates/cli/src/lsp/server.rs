//! The life of the server, and which handler gets which message.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use gen_lsp_types::{self as lsp, LspNotificationMethod as Told, LspRequestMethod as Asked};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::client::Client;
use super::features::diagnostics::Published;
use super::features::{completion, hover, navigation, outline, rename};
use super::transport::{Inbox, Incoming, send, send_error};
use super::workspace::Workspace;
use crate::failure::Failure;

type Answer<T = Value> = Result<T, (ErrorCode, String)>;

enum Phase {
    Starting,
    Running(Box<Session>),
    ShutDown,
}

struct Session {
    workspace: Workspace,
    published: Published,
}

/// Serves one client, until it says `exit` or its input ends.
pub fn serve() -> Result<(), Failure> {
    let (mut inbox, mut phase) = (Inbox::of_stdin(), Phase::Starting);
    loop {
        // Changes that came during the last check are all made before the next. A request follows
        // a check, so that it sees the disk as it is.
        if let Phase::Running(session) = &mut phase
            && !inbox.has_notification()
        {
            session.check()?;
        }
        match inbox.take() {
            None if inbox.wait() => {}
            None => break,
            Some(Incoming::Refused { id, code, reason }) => send_error(&id, code, &reason)?,
            Some(Incoming::Message(Message::Response(_))) => {}
            Some(Incoming::Message(Message::Request(Request { id, method, params }))) => {
                send(match guarded(|| phase.answer(&method, params)) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, reason)) => Response::new_err(id, code as i32, reason),
                })?;
            }
            Some(Incoming::Message(Message::Notification(Notification { method, params }))) => {
                match (Told::from(method.as_str()), &mut phase) {
                    (Told::Exit, _) => break,
                    (Told::Initialized, Phase::Running(session)) => session.watch_files()?,
                    (told, Phase::Running(session)) => {
                        guarded(|| session.note(told, params)).or_else(|it| log(&method, &it.1))?;
                    }
                    _ => {}
                }
            }
        }
    }
    if matches!(phase, Phase::ShutDown) { Ok(()) } else { Err(Failure::Reported) }
}

impl Phase {
    fn answer(&mut self, method: &str, params: Value) -> Answer {
        let refuse = |code, reason: &str| Err((code, reason.to_owned()));
        match (&mut *self, Asked::from(method)) {
            (Phase::Starting, Asked::Initialize) if !params.is_object() => {
                refuse(ErrorCode::InvalidParams, "`initialize` needs its parameters")
            }
            (Phase::Starting, Asked::Initialize) => {
                let workspace = Workspace::new(Client::new(&params));
                let result = introduction(&workspace.client);
                let published = Published::default();
                *self = Phase::Running(Box::new(Session { workspace, published }));
                Ok(result)
            }
            (Phase::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "send `initialize` first")
            }
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (Phase::Running(_), Asked::Initialize) => {
                refuse(ErrorCode::InvalidRequest, "the server is initialized already")
            }
            (Phase::Running(_), Asked::Shutdown) => {
                *self = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running(session), asked) => session.answer(asked, params),
        }
    }
}

impl Session {
    fn answer(&mut self, asked: Asked<'_>, params: Value) -> Answer {
        match asked {
            Asked::TextDocumentCompletion => self.ask(params, completion::complete),
            Asked::TextDocumentHover => self.ask(params, hover::hover),
            Asked::TextDocumentDefinition => self.ask(params, navigation::definition),
            Asked::TextDocumentReferences => self.ask(params, navigation::references),
            Asked::TextDocumentDocumentSymbol => self.ask(params, outline::symbols),
            Asked::TextDocumentPrepareRename => self.ask(params, rename::prepare),
            Asked::TextDocumentRename => match rename::rename(&self.workspace, &parse(params)?) {
                Ok(edit) => Ok(json!(edit)),
                Err(reason) => Err((ErrorCode::RequestFailed, reason)),
            },
            other => Err((ErrorCode::MethodNotFound, format!("unknown method `{other}`"))),
        }
    }

    fn ask<P: DeserializeOwned, R: Serialize>(
        &self,
        params: Value,
        handler: fn(&Workspace, &P) -> R,
    ) -> Answer {
        Ok(json!(handler(&self.workspace, &parse(params)?)))
    }

    fn note(&mut self, told: Told<'_>, params: Value) -> Answer<()> {
        let workspace = &mut self.workspace;
        match told {
            Told::TextDocumentDidOpen => workspace.open(parse(params)?),
            Told::TextDocumentDidChange => workspace.change(parse(params)?),
            Told::TextDocumentDidClose => workspace.close(&parse(params)?),
            Told::TextDocumentDidSave | Told::WorkspaceDidChangeWatchedFiles => {
                workspace.forget_searches();
            }
            Told::WorkspaceDidChangeWorkspaceFolders => workspace.change_folders(&parse(params)?),
            _ => {}
        }
        Ok(())
    }

    /// Checks each panel whose files have changed, and sends the diagnostics that are new.
    fn check(&mut self) -> io::Result<()> {
        let news = guarded(|| {
            self.workspace.refresh();
            Ok(self.published.update(&self.workspace))
        });
        match news {
            Ok(news) => news.into_iter().try_for_each(tell::<lsp::PublishDiagnosticsNotification>),
            Err((_, reason)) => log("checking", &reason),
        }
    }

    fn watch_files(&self) -> io::Result<()> {
        if !self.workspace.client.watches_files {
            return Ok(());
        }
        let registration = json!({
            "id": "files",
            "method": Told::WorkspaceDidChangeWatchedFiles.as_str(),
            "registerOptions": { "watchers": [{ "globPattern": "**/*.{ron,po}" }] },
        });
        let params = json!({ "registrations": [registration] });
        send(Request::new(0.into(), Asked::ClientRegisterCapability.into(), params))
    }
}

/// The result of `initialize`.
fn introduction(client: &Client) -> Value {
    let rename =
        if client.prepares_rename { json!({ "prepareProvider": true }) } else { json!(true) };
    json!({
        "serverInfo": { "name": "dotpanel", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": client.encoding.name(),
            "textDocumentSync": {
                "openClose": true,
                "change": lsp::TextDocumentSyncKind::Incremental,
                "save": true,
            },
            "completionProvider": { "triggerCharacters": completion::TRIGGERS },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": rename,
            "documentSymbolProvider": true,
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        },
    })
}

fn parse<P: DeserializeOwned>(params: Value) -> Answer<P> {
    serde_json::from_value(params)
        .map_err(|error| (ErrorCode::InvalidParams, format!("wrong parameters: {error}")))
}

/// Turns a panic of `handler` into an error. Its message has gone to standard error.
fn guarded<T>(handler: impl FnOnce() -> Answer<T>) -> Answer<T> {
    catch_unwind(AssertUnwindSafe(handler)).unwrap_or_else(|_| {
        Err((ErrorCode::InternalError, "a bug in dotpanel; the server's log has more".to_owned()))
    })
}

fn tell<N: lsp::Notification>(params: N::Params) -> io::Result<()> {
    send(Notification::new(N::METHOD.into(), params))
}

/// Reports a failure that has no request to answer.
fn log(subject: &str, reason: &str) -> io::Result<()> {
    let (kind, message) = (lsp::MessageType::Error, format!("{subject}: {reason}"));
    tell::<lsp::LogMessageNotification>(lsp::LogMessageParams { kind, message })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let (code, _) = guarded::<()>(|| panic!("on purpose")).unwrap_err();
        assert_eq!(code as i32, -32603);
    }
}
