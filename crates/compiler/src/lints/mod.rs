//! Warnings of what a panel declares in vain, and of what the user cannot reach or leave.

mod listeners;
mod routes;

use std::collections::HashSet;

pub(crate) use routes::Exit;
use routes::Routes;

use crate::compiler::Compiler;
use crate::syntax::{Fields, Node};
use crate::{Panel, Problem, Span, unknown_name};

/// What the panel has used so far, and what it says of the firmware.
#[derive(Default)]
pub(crate) struct Lints {
    pub routes: Routes,
    /// The indices of the variables that something uses.
    pub used_variables: HashSet<usize>,
    /// Each icon, with its place.
    pub icons: Vec<(char, Span)>,
    firmware_icons: Vec<char>,
    /// The screens on which glyphs may give way, unless they may on all in this language.
    lenient_screens: Vec<u16>,
    lenient_language: bool,
}

impl Compiler<'_> {
    /// Reads the fields of `Ui` that answer warnings.
    pub fn declare_intentions(&mut self, fields: &Fields<'_>) {
        fields.optional(self, "firmware", Compiler::firmware);
        fields.optional(self, "allow_fallbacks", |it, node| it.each(node, Compiler::lenience));
    }

    /// Whether the panel accepts that glyphs give way on `screen`, in the language being compiled.
    pub fn allows_fallbacks(&self, screen: u16) -> bool {
        self.lints.lenient_language || self.lints.lenient_screens.contains(&screen)
    }

    fn firmware(&mut self, node: &Node) -> Option<()> {
        let fields = self.fields(node, "Firmware", &["opens", "closes", "vars", "glyphs"])?;
        let [opens, closes] = ["opens", "closes"].map(|name| {
            fields
                .optional(self, name, |it, node| it.each(node, Compiler::screen_at))
                .unwrap_or_default()
        });
        self.lints.routes.roots.extend(opens);
        self.lints.routes.closed.extend(closes);
        fields.optional(self, "vars", |it, node| it.each(node, Compiler::variable_at));
        let icons =
            fields.optional(self, "glyphs", |it, node| it.each(node, Compiler::declared_icon));
        self.lints.firmware_icons = icons.unwrap_or_default();
        Some(())
    }

    fn declared_icon(&mut self, node: &Node) -> Option<char> {
        let icon = self.character(node)?;
        if self.lints.icons.iter().all(|&(known, _)| known != icon) {
            return self.fail(
                node.span,
                format!("unknown glyph `{icon}`"),
                "draw it under `glyphs`",
            );
        }
        Some(icon)
    }

    fn lenience(&mut self, node: &Node) -> Option<()> {
        let name = &self.text(node)?.text;
        let screen = self.screen_names.find("screen", name).ok();
        let codes = self.languages.declared.iter().map(|language| language.code.as_str());
        if screen.is_none() && codes.clone().all(|code| code != name) {
            let screens = self.screen_names.entries.iter().map(|(name, _)| name.as_str());
            return self.check(
                node.span,
                Err(unknown_name("screen or language", name, screens.chain(codes))),
            );
        }
        self.lints.lenient_screens.extend(screen.map(|index| index as u16));
        self.lints.lenient_language |= self.languages.code() == name;
        Some(())
    }

    /// Gives the warnings. After an error, much is missing that would answer them.
    pub fn lint(&mut self, panel: &Panel<'_>) {
        self.check_routes(panel.tree.start);
        self.check_listeners(&panel.atlas);
        for (index, (name, span)) in self.variable_names.entries.clone().into_iter().enumerate() {
            if !self.lints.used_variables.contains(&index) {
                let cure = format!(
                    "remove it; if it is for the firmware alone, say `firmware: Firmware(vars: [{name:?}])`"
                );
                self.warn(span, Problem::new(format!("nothing uses the variable `{name}`"), cure));
            }
        }
        for (icon, span) in self.lints.icons.clone() {
            if !self.repertoire.has(icon) && !self.lints.firmware_icons.contains(&icon) {
                let cure = format!(
                    "remove it; if the firmware's text has it, say `firmware: Firmware(glyphs: [{icon:?}])`"
                );
                self.warn(span, Problem::new(format!("no text has the glyph `{icon}`"), cure));
            }
        }
    }
}
