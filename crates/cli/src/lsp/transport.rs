//! Messages on standard input and output.
//!
//! The framing is not `lsp_server`'s, whose connection ends at the first malformed message.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use gen_lsp_types::{CancelNotification, Notification as _};
use lsp_server::{ErrorCode, Message, RequestId};
use serde_json::{Value, json};

const LENGTH: &str = "content-length:";

pub enum Incoming {
    Message(Message),
    /// What gets an error and nothing else.
    Refused {
        id: Value,
        code: ErrorCode,
        reason: String,
    },
}

/// What has come and has not been handled. A thread reads on while the server works.
pub struct Inbox {
    receiver: Receiver<Incoming>,
    queue: VecDeque<Incoming>,
}

impl Inbox {
    pub fn of_stdin() -> Inbox {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut input = io::stdin().lock();
            while let Some(incoming) = read(&mut input)
                && sender.send(incoming).is_ok()
            {}
        });
        Inbox { receiver, queue: VecDeque::new() }
    }

    /// Whether a notification has come, and is next.
    pub fn has_notification(&mut self) -> bool {
        self.gather();
        matches!(self.queue.front(), Some(Incoming::Message(Message::Notification(_))))
    }

    /// The next one that has come.
    pub fn take(&mut self) -> Option<Incoming> {
        self.gather();
        self.queue.pop_front()
    }

    /// Waits for one to come, unless the input has ended.
    pub fn wait(&mut self) -> bool {
        self.receiver.recv().map(|incoming| self.accept(incoming)).is_ok()
    }

    fn gather(&mut self) {
        while let Ok(incoming) = self.receiver.try_recv() {
            self.accept(incoming);
        }
    }

    fn accept(&mut self, incoming: Incoming) {
        match incoming {
            Incoming::Message(Message::Notification(notice))
                if notice.method == CancelNotification::METHOD.as_str() =>
            {
                self.cancel(&notice.params["id"]);
            }
            other => self.queue.push_back(other),
        }
    }

    fn cancel(&mut self, id: &Value) {
        let waiting = self.queue.iter_mut().find(|incoming| {
            matches!(incoming, Incoming::Message(Message::Request(it)) if json!(it.id) == *id)
        });
        if let Some(waiting) = waiting {
            *waiting = refused(id, ErrorCode::RequestCanceled, "the request was cancelled");
        }
    }
}

fn refused(id: &Value, code: ErrorCode, reason: impl Into<String>) -> Incoming {
    Incoming::Refused { id: id.clone(), code, reason: reason.into() }
}

fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // The rest of a message with a wrong length may stand before the header.
        match line.rsplit_once(LENGTH) {
            Some((_, value)) => length = value.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() => break,
            None => {}
        }
    }
    let Some(length) = length else {
        return Some(refused(&Value::Null, ErrorCode::ParseError, "no valid Content-Length"));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
    Some(parse(&body))
}

fn parse(body: &[u8]) -> Incoming {
    let value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(error) => {
            return refused(&Value::Null, ErrorCode::ParseError, format!("not JSON: {error}"));
        }
    };
    let id = value.get("id").cloned();
    let valid_id = id.clone().filter(|id| serde_json::from_value::<RequestId>(id.clone()).is_ok());
    let is_sound = value.is_object() && id == valid_id;
    match serde_json::from_value(value) {
        Ok(message) if is_sound => Incoming::Message(message),
        _ => {
            let reason = "not a request, a response or a notification";
            refused(&valid_id.unwrap_or_default(), ErrorCode::InvalidRequest, reason)
        }
    }
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Unlike a `Response`, this can have null for its `id`.
pub fn send_error(id: &Value, code: ErrorCode, reason: &str) -> io::Result<()> {
    let error = json!({ "code": code as i32, "message": reason });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_request_that_waits_can_be_cancelled() {
        let (sender, receiver) = mpsc::channel();
        for body in [
            r#"{"id": 1, "method": "a"}"#,
            r#"{"id": "1", "method": "b"}"#,
            r#"{"method": "$/cancelRequest", "params": {"id": "1"}}"#,
            r#"{"method": "$/cancelRequest", "params": {"id": 7}}"#,
        ] {
            sender.send(parse(body.as_bytes())).unwrap();
        }
        drop(sender);
        let mut inbox = Inbox { receiver, queue: VecDeque::new() };
        assert!(matches!(inbox.take(), Some(Incoming::Message(Message::Request(_)))));
        let code = |it| if let Incoming::Refused { code, .. } = it { code as i32 } else { 0 };
        assert_eq!(inbox.take().map(code), Some(ErrorCode::RequestCanceled as i32));
        assert!(inbox.take().is_none() && !inbox.wait());
    }
}
