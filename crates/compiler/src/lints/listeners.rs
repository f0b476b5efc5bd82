//! Fields and menus that get no keys, since the first on a screen takes them all.

use crate::atlas::{Part, Role};
use crate::compiler::Compiler;
use crate::{Problem, Span};

/// A field or a menu.
#[derive(Clone, Copy)]
struct Listener {
    span: Span,
    noun: &'static str,
}

impl Compiler<'_> {
    pub(super) fn check_listeners(&mut self, screens: &[Part]) {
        screens.iter().for_each(|screen| _ = self.first_listener(screen, None));
    }

    /// Warns of the listeners in `part` that follow one which is sure to show with them, such as
    /// `before`. Gives a listener that is sure to show by the end of `part`.
    fn first_listener(&mut self, part: &Part, before: Option<Listener>) -> Option<Listener> {
        if let Some(span) = part.listener {
            let noun = if matches!(part.role, Role::Menu(_)) { "menu" } else { "field" };
            let Some(first) = before else { return Some(Listener { span, noun }) };
            // A menu lets digits pass, which is all that a `Live` field needs.
            if (first.noun, noun) == ("menu", "field") && self.keys.controls.declares_digits() {
                return Some(Listener { span, noun });
            }
            let cause = format!(
                "the user cannot reach this {noun}: the {} before it takes the keys",
                first.noun
            );
            let cure =
                "make the fields items of one `Menu`, or show one at a time with `If` or `Pages`";
            self.warn(span, Problem::new(cause, cure)).relate(first.span, "this takes the keys");
            return before;
        }
        let Some(role @ (Role::Case | Role::Page | Role::Stage(_))) =
            part.parts.first().map(|it| &it.role)
        else {
            return part.parts.iter().fold(before, |before, it| self.first_listener(it, before));
        };
        let branches: Vec<_> =
            part.parts.iter().map(|it| self.first_listener(it, before)).collect();
        // A cycle's keys go to its first stage, whichever shows.
        let is_sure = matches!(role, Role::Stage(_)) || branches.iter().all(Option::is_some);
        branches[0].filter(|_| is_sure)
    }
}
