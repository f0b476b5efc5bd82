//! Collects the items of the header, each with what stands behind it in the glue.
//!
//! In every text here, `$name` stands for `prefix_name`, `$NAME` for `PREFIX_NAME`, and `$$` for `$`.

use std::collections::HashMap;
use std::fmt::Display;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::comment::comment;
use super::signature::Signature;
use crate::report::{Diagnostic, Report, Reporter, Span};

/// A name in the panel, and where it stands.
type Origin = (String, Span);

pub(super) struct Api {
    prefix: String,
    header: String,
    glue: TokenStream,
    /// Each name of the header, with the user's that it was made from.
    names: Vec<(String, Option<Origin>)>,
    origin: Option<Origin>,
}

/// One value of an enum.
pub(super) struct Constant {
    name: String,
    value: i32,
    doc: String,
    origin: Option<Origin>,
    /// What the library has for it, which must be the same.
    in_rust: Option<TokenStream>,
}

impl Constant {
    pub fn new(name: impl Into<String>, value: i32, doc: impl Into<String>) -> Constant {
        Constant { name: name.into(), value, doc: doc.into(), origin: None, in_rust: None }
    }

    pub fn made_from(self, name: &str, span: Span) -> Constant {
        Constant { origin: Some((name.to_owned(), span)), ..self }
    }

    pub fn same_as(self, in_rust: TokenStream) -> Constant {
        Constant { in_rust: Some(in_rust), ..self }
    }
}

impl Api {
    pub fn new(prefix: &str) -> Api {
        let (header, glue, names) = Default::default();
        Api { prefix: prefix.to_owned(), header, glue, names, origin: None }
    }

    fn expanded(&self, text: &str) -> String {
        let (mut expanded, mut characters) = (String::new(), text.chars().peekable());
        while let Some(character) = characters.next() {
            match (character, characters.peek()) {
                ('$', Some('$')) => expanded.extend(characters.next()),
                ('$', Some('A'..='Z' | '0'..='9')) => {
                    expanded += &format!("{}_", self.prefix.to_uppercase());
                }
                ('$', _) => expanded += &format!("{}_", self.prefix),
                _ => expanded.push(character),
            }
        }
        expanded
    }

    fn lower(&self, name: &str) -> String {
        format!("{}_{name}", self.prefix)
    }

    fn item(&mut self, name: String, doc: &str, code: &str) {
        self.names.push((name, self.origin.clone()));
        self.header += &format!("\n{}{}\n", comment(&self.expanded(doc), 0), self.expanded(code));
    }

    /// Adds what `declare` does as coming from the user's `name`.
    pub fn made_from(&mut self, name: &str, span: Span, declare: impl FnOnce(&mut Api)) {
        self.origin = Some((name.to_owned(), span));
        declare(self);
        self.origin = None;
    }

    pub fn section(&mut self, title: &str) {
        self.header += &format!("\n/* {:-<94} */\n", format!("---- {title} "));
    }

    /// Items of the glue alone.
    pub fn glue(&mut self, items: TokenStream) {
        self.glue.extend(items);
    }

    /// A macro, whose `name` may have parameters.
    pub fn define(&mut self, name: &str, value: impl Display, doc: &str) {
        let bare = self.expanded(name.split('(').next().unwrap_or(name));
        self.item(bare, doc, &format!("#define {name} {value}"));
    }

    /// The type `name`, which `code` declares.
    pub fn typedef(&mut self, name: &str, code: &str, doc: &str) {
        self.item(self.lower(name), doc, &format!("typedef {code};"));
    }

    /// The type of a function that the firmware passes.
    pub fn hook_type(&mut self, prototype: &str, doc: &str) {
        self.typedef(Signature::parse(prototype).name, prototype, doc);
    }

    /// A struct, with each field's declaration and comment.
    pub fn structure(&mut self, name: &str, doc: &str, fields: &[(&str, &str)]) {
        let field = |&(field, doc): &(&str, &str)| {
            format!("{}    {field};\n", comment(&self.expanded(doc), 4))
        };
        let fields = String::from_iter(fields.iter().map(field));
        self.typedef(name, &format!("struct ${name} {{\n{fields}}} ${name}"), doc);
    }

    /// An `int` called `name`, and its values.
    pub fn enumeration(
        &mut self,
        name: &str,
        doc: &str,
        values: impl IntoIterator<Item = Constant>,
    ) {
        self.typedef(name, &format!("int {}", self.lower(name)), doc);
        let mut lines = Vec::new();
        for Constant { name, value, doc, origin, in_rust } in values {
            let name = self.expanded(&name);
            lines.push(format!("{}    {name} = {value}", comment(&self.expanded(&doc), 4)));
            self.names.push((name, origin));
            let value = Literal::i32_unsuffixed(value);
            self.glue.extend(in_rust.map(|it| {
                quote!(
                    const _: () = assert!(#it as c_int == #value);
                )
            }));
        }
        // C has no enum without a value.
        if !lines.is_empty() {
            self.header += &format!("enum {{\n{}\n}};\n", lines.join(",\n"));
        }
    }

    /// A function of the library.
    pub fn function(&mut self, prototype: &str, doc: &str, body: TokenStream) {
        let (signature, symbol) = self.prototype(prototype, doc);
        self.glue.extend(signature.definition(&symbol, &body));
    }

    /// A function that the firmware defines. The glue knows it by its name without the prefix.
    pub fn hook(&mut self, prototype: &str, doc: &str) {
        let (signature, symbol) = self.prototype(prototype, doc);
        self.glue.extend(signature.import(&symbol));
    }

    fn prototype<'p>(&mut self, prototype: &'p str, doc: &str) -> (Signature<'p>, String) {
        let signature = Signature::parse(prototype);
        let symbol = self.lower(signature.name);
        self.item(symbol.clone(), doc, &format!("{prototype};"));
        (signature, symbol)
    }

    /// The header, which starts with `about`, and the glue; or the names that are there twice.
    pub fn finish(self, about: &str) -> Result<(String, TokenStream), Vec<Diagnostic>> {
        let clashes = clashes(&self.names);
        if !clashes.is_empty() {
            return Err(clashes);
        }
        let (about, guard) = (comment(&self.expanded(about), 0), self.expanded("DOTPANEL_$H"));
        let includes = "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>";
        let in_cpp = |line: &str| format!("#ifdef __cplusplus\n{line}\n#endif\n");
        let (open, close, items) = (in_cpp("extern \"C\" {"), in_cpp("}"), self.header);
        let header = format!(
            "{about}\n#ifndef {guard}\n#define {guard}\n\n{includes}\n\n{open}{items}\n{close}\n#endif\n"
        );
        Ok((header, self.glue))
    }
}

fn clashes(names: &[(String, Option<Origin>)]) -> Vec<Diagnostic> {
    let (mut report, mut taken) = (Reporter::default(), HashMap::new());
    let mut last = None;
    // The header's own names come first, so that the fault is the user's name.
    let (own, users): (Vec<_>, Vec<_>) = names.iter().partition(|it| it.1.is_none());
    for (in_c, origin) in own.into_iter().chain(users) {
        let (Some(other), Some((name, span))) = (taken.insert(in_c, origin), origin) else {
            continue;
        };
        if last.replace(*span) == Some(*span) {
            continue;
        }
        match other {
            Some((other, first)) => {
                let message = format!("`{name}` and `{other}` would both give `{in_c}` in C");
                let help =
                    "rename one of them: C names keep no letter case, punctuation or accents";
                report.refuse(*span, message, help).relate(*first, "the other one");
            }
            None => {
                let message =
                    format!("`{name}` would give `{in_c}` in C, which is the header's own");
                report.refuse(*span, message, "rename it, or the variable that it belongs to");
            }
        }
    }
    report.diagnostics
}
