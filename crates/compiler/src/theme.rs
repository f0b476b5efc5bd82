//! The marks that menus and dialogs draw.

use dotpanel_frame::Cell;

use crate::Span;
use crate::compiler::Compiler;
use crate::proof::Demand;
use crate::syntax::Node;

/// One mark, and where the panel gives it.
#[derive(Clone, Copy)]
pub(crate) struct Mark(char, Option<Span>);

/// The marks of a panel.
#[derive(Clone, Copy)]
pub(crate) struct Theme {
    pub focus: Mark,
    pub edit: Mark,
    pub disabled: Mark,
    pub disabled_focus: Mark,
    pub submenu: Mark,
    pub up: Mark,
    pub down: Mark,
    pub both: Mark,
}

impl Mark {
    /// Whether it is more than a blank.
    pub fn shows(self) -> bool {
        self.0 != ' '
    }
}

impl Theme {
    pub const USUAL: Theme = Theme {
        focus: Mark('>', None),
        edit: Mark('*', None),
        disabled: Mark('-', None),
        disabled_focus: Mark('x', None),
        submenu: Mark(' ', None),
        up: Mark('^', None),
        down: Mark('v', None),
        both: Mark(':', None),
    };

    /// Whether the marks for the focus and for an edit are the usual ones.
    pub fn has_usual_marks(&self) -> bool {
        (self.focus.0, self.edit.0) == (Theme::USUAL.focus.0, Theme::USUAL.edit.0)
    }
}

impl Compiler<'_> {
    /// Reads the `Theme` `node`.
    pub fn declare_theme(&mut self, node: &Node) -> Option<()> {
        let mut theme = Theme::USUAL;
        let marks = [
            ("focus", &mut theme.focus),
            ("edit", &mut theme.edit),
            ("disabled", &mut theme.disabled),
            ("disabled_focus", &mut theme.disabled_focus),
            ("submenu", &mut theme.submenu),
            ("up", &mut theme.up),
            ("down", &mut theme.down),
            ("both", &mut theme.both),
        ];
        let fields = self.fields(node, "Theme", &marks.each_ref().map(|(name, _)| *name))?;
        for (name, mark) in marks {
            if let Some(character) = fields.optional(self, name, Compiler::character) {
                *mark = Mark(character, Some(fields.span(name)));
            }
        }
        self.theme = theme;
        Some(())
    }

    /// The cell for one of the theme's marks, which the widget being built draws.
    pub fn mark(&mut self, pick: fn(&Theme) -> &Mark) -> Cell {
        let cell = match *pick(&self.theme) {
            Mark(character, Some(span)) => self.cell(character, span),
            Mark(character, None) => {
                let cell = self.repertoire.cell(character);
                self.repertoire.add(cell);
                cell
            }
        };
        self.show(Demand::Cells(vec![cell]));
        cell
    }
}
