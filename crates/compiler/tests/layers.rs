//! The compiler's modules use each other one way, and only `backend` makes tokens.

use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const ARCHITECTURE: &str = include_str!("../../../docs/architecture.md");

/// The top-level modules, as the manual orders them.
fn order() -> Vec<&'static str> {
    let (_, rest) = ARCHITECTURE.split_once("```text\nlimits").expect("no order in the manual");
    let rest = rest.split_once("```").unwrap().0;
    ["limits"].into_iter().chain(rest.split_whitespace().filter(|word| *word != "<")).collect()
}

#[derive(Default)]
struct Uses {
    /// The first name of each path from the crate's root.
    of_crate: Vec<String>,
    makes_tokens: bool,
}

impl Uses {
    /// Adds those of `code`, whose module lies `depth` below the root.
    fn scan(&mut self, code: TokenStream, depth: usize) {
        let tokens = Vec::from_iter(code);
        let word = |at: usize| match tokens.get(at) {
            Some(TokenTree::Group(_)) | None => String::new(),
            Some(token) => token.to_string(),
        };
        let starts_path = |at: usize| word(at + 1) == ":" && word(at + 2) == ":";
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => {
                    let is_module = at >= 2 && word(at - 2) == "mod";
                    self.scan(group.stream(), depth + usize::from(is_module));
                }
                TokenTree::Ident(name) if name == "proc_macro2" => self.makes_tokens = true,
                TokenTree::Ident(name) if name == "quote" => {
                    self.makes_tokens |= starts_path(at) || word(at + 1) == "!";
                }
                TokenTree::Ident(name) if name == "crate" && starts_path(at) => {
                    self.of_crate.extend(first_names(&tokens[at + 3]));
                }
                _ if (0..depth)
                    .all(|up| word(at + 3 * up) == "super" && starts_path(at + 3 * up)) =>
                {
                    self.of_crate.extend(first_names(&tokens[at + 3 * depth]));
                }
                _ => {}
            }
        }
    }
}

/// `a` for `a`, and `a` and `c` for `{a::b, c}`.
fn first_names(token: &TokenTree) -> Vec<String> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            let tokens = Vec::from_iter(group.stream());
            let paths = tokens.split(|it| it.to_string() == ",");
            paths.filter_map(<[_]>::first).flat_map(first_names).collect()
        }
        _ => vec![token.to_string()],
    }
}

/// What is wrong with `code`, which is in the file at `path` within `src`.
fn faults(path: &Path, code: &str) -> Vec<String> {
    let modules = path.with_extension("");
    let modules = Vec::from_iter(modules.iter().filter(|name| *name != "mod"));
    let (order, own, file) = (order(), modules[0].to_str().unwrap(), path.display());
    let Some(rank) = order.iter().position(|name| *name == own) else {
        return vec![format!("{file}: docs/architecture.md does not list `{own}`")];
    };
    let mut uses = Uses::default();
    uses.scan(code.parse().unwrap(), modules.len());
    // A name that the root exports again hides its module, and so is a fault too.
    let wrong = uses.of_crate.iter().filter(|name| !order[..=rank].contains(&name.as_str()));
    let tokens = uses.makes_tokens && own != "backend";
    wrong
        .map(|name| format!("{file}: `{name}` is not a module before `{own}`"))
        .chain(tokens.then(|| format!("{file}: only `backend` may make tokens")))
        .collect()
}

fn faults_under(source: &Path, path: &Path) -> Vec<String> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        entries.flat_map(|entry| faults_under(source, &entry.unwrap().path())).collect()
    } else if path.extension() == Some("rs".as_ref()) && path != source.join("lib.rs") {
        faults(path.strip_prefix(source).unwrap(), &fs::read_to_string(path).unwrap())
    } else {
        Vec::new()
    }
}

#[test]
fn each_module_uses_only_those_before_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let faults = faults_under(&source, &source);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    for module in order() {
        let path = source.join(module);
        assert!(path.is_dir() || path.with_extension("rs").exists(), "there is no `{module}`");
    }
}

#[test]
fn a_breach_is_found_however_it_is_written() {
    let later = "`lower` is not a module before `model`";
    for (path, code, message) in [
        ("model/mod.rs", "use crate::lower::Program;", later),
        ("model/mod.rs", "use crate::{report::{Span, Source}, lower};", later),
        ("model/mod.rs", "fn f() { g(crate::lower::h()) }", later),
        ("model/mod.rs", "use super::lower;", later),
        ("model/id.rs", "use super::super::lower;", later),
        ("model/mod.rs", "mod tests { use super::*; use super::super::lower; }", later),
        ("model/id.rs", "use crate::Program;", "`Program` is not a module before `model`"),
        ("model/id.rs", "use crate::*;", "`*` is not a module before `model`"),
        ("lower/mod.rs", "use quote::ToTokens;", "only `backend` may make tokens"),
        ("lower/mod.rs", "fn f() { quote!(1) }", "only `backend` may make tokens"),
        ("size.rs", "use proc_macro2::Span;", "only `backend` may make tokens"),
        ("extra.rs", "", "docs/architecture.md does not list `extra`"),
    ] {
        assert_eq!(faults(path.as_ref(), code), [format!("{path}: {message}")], "{code}");
    }
}
