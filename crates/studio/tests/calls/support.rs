use dotpanel_studio::Studio;
use serde_json::{Value, json};

pub const OVEN: &str = include_str!("../../../../ui/oven.ron");

#[derive(Default)]
pub struct Page(Studio);

/// The first of `files` is the panel.
pub fn project(files: &[(&str, &str)]) -> Value {
    json!({ "panel": files[0].0, "files": Value::from_iter(files.iter().copied()) })
}

/// The text at `place`.
pub fn cut(project: &Value, place: &Value) -> String {
    let text = project["files"][place["file"].as_str().unwrap()].as_str().unwrap();
    let [from, to] = ["from", "to"].map(|end| place[end].as_u64().unwrap() as usize);
    String::from_utf16(&Vec::from_iter(text.encode_utf16())[from..to]).unwrap()
}

impl Page {
    /// With `text` running.
    #[track_caller]
    pub fn of(text: &str) -> Page {
        let mut page = Page::default();
        page.edit(text);
        page
    }

    fn ask(&mut self, call: &str, mut request: Value) -> Value {
        request["call"] = call.into();
        serde_json::from_str(&self.0.call(request.to_string().as_bytes())).unwrap()
    }

    #[track_caller]
    pub fn call(&mut self, call: &str, request: Value) -> Value {
        let said = self.ask(call, request);
        said.get("answer").unwrap_or_else(|| panic!("{said}")).clone()
    }

    #[track_caller]
    pub fn error(&mut self, call: &str, request: Value) -> String {
        let said = self.ask(call, request);
        said["error"].as_str().unwrap_or_else(|| panic!("{said}")).to_owned()
    }

    #[track_caller]
    pub fn load(&mut self, project: &Value, display: Value) -> Value {
        self.call("load", json!({ "project": project, "display": display, "keepPlace": true }))
    }

    /// The state once `text` runs.
    #[track_caller]
    pub fn edit(&mut self, text: &str) -> Value {
        let loaded = self.load(&project(&[("a.ron", text)]), json!({}));
        assert!(!loaded["running"].is_null(), "{}", loaded["findings"]);
        loaded["running"]["state"].clone()
    }

    /// The state after `steps`, which have `;` between them.
    #[track_caller]
    pub fn run(&mut self, steps: &str) -> Value {
        self.call("run", json!({ "ms": 0, "steps": Vec::from_iter(steps.split_terminator(';')) }))
    }

    pub fn journal(&mut self) -> String {
        self.call("journal", json!({})).as_str().unwrap().to_owned()
    }
}
