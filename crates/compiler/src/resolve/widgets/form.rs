//! `Form`, and its items.

use crate::model::{Axis, Control, Form, Kind, VarId, WidgetKind};
use crate::report::Report;
use crate::resolve::Resolver;
use crate::resolve::actions::Origin;
use crate::resolve::editor::Setting;
use crate::schema::Fields;
use crate::syntax::Node;

impl Resolver<'_> {
    pub(super) fn form_widget(&mut self, fields: &Fields<'_>, axis: Axis) -> Option<Form> {
        if std::mem::replace(&mut self.site.is_in_form, true) {
            return self.fail(
                fields.head,
                "a `Form` cannot hold another",
                "remove this one, and keep its `body`",
            );
        }
        let (errors, body) = (self.errors(), self.child(fields, "body", axis));
        self.site.is_in_form = false;
        let mut form = Form { body: body.into(), wrap: fields.flag(self, "wrap"), focus: None };
        let last = form.stops().len() as i32 - 1;
        if last < 0 && self.errors() == errors {
            self.refuse(
                fields.head,
                "this form has nothing for the focus",
                "put an `Edit` or a `Button` in it",
            );
        }
        form.focus = fields.read(self, "focus", |it, node| it.place_variable(node, last.max(0)));
        Some(form)
    }

    /// The variable that `node` names, if it can hold the places from 0 to `last`.
    pub(super) fn place_variable(&mut self, node: &Node, last: i32) -> Option<VarId> {
        let var = self.writable_at(node)?;
        match (&self.model.variables[var].kind, self.model.variables[var].is_plain()) {
            (Kind::Number(it), true) if it.decimals == 0 && it.min <= 0 && it.max >= last => {
                Some(var)
            }
            (Kind::Number(_), false) => {
                let help = "name a variable of its own, and `Assign` it to the field";
                self.fail(node.span, "a field of a record cannot hold a place", help)
            }
            (Kind::Number(_), true) => {
                let help = format!("name a variable like `Number(min: 0, max: {last})`");
                self.fail(node.span, format!("this cannot hold the places 0 to {last}"), help)
            }
            _ => self.unfit(var, node.span, "a `Number`"),
        }
    }

    /// An `Edit` or a `Button` that is a widget.
    pub(super) fn control(&mut self, fields: &Fields<'_>) -> Option<WidgetKind> {
        Some(match (fields.form.name, self.site.is_in_form) {
            ("Edit", false) => WidgetKind::Edit(self.editor(fields, Setting::Field)?),
            ("Edit", true) => {
                WidgetKind::Control(Control::Edit(self.editor(fields, Setting::Row)?))
            }
            (_, true) => {
                let (label, run) = (
                    self.template_in(fields, "label"),
                    self.actions_in(fields, "run", Origin::Single),
                );
                WidgetKind::Control(Control::Button(label?, run))
            }
            (_, false) => {
                let help = "put it in the `body` of a `Form`, or among the `items` of a `Menu`";
                return self.fail(fields.head, "nothing can give this button the focus", help);
            }
        })
    }
}
