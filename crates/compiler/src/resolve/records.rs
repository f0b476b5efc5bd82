//! `Records`.

use super::Resolver;
use super::names::Names;
use super::saving::{Keys, Owner};
use super::variables::Declarations;
use crate::limits::MAX_IDS;
use crate::model::{Records, RecordsId, VarId};
use crate::report::{NameKind, Report, Role, Span};
use crate::schema::{Fields, Read};

impl Resolver<'_> {
    /// Declares the array `name` and its fields. Its index has yet to get a variable.
    pub(super) fn declare_records<'n>(
        &mut self,
        (name, span): (&str, Span),
        fields: &Fields<'n>,
        keys: &mut Keys,
        declarations: &mut Declarations<'n>,
    ) -> Option<RecordsId> {
        let (count, owner) = (fields.given(self, "count"), self.records_owner(name, fields));
        let entries = fields
            .read(self, "fields", |it, node| Some(it.map(node, "field", Self::declared_name)))?;
        if entries.is_empty() {
            let help = "add one, like `\"cells\": Number(min: 1, max: 6)`";
            return self.fail(fields.span("fields"), "these records have no fields", help);
        }
        if self.model.variables.len() + entries.len() > MAX_IDS {
            return self.fail(
                fields.span("fields"),
                "there are too many variables",
                format!("use at most {MAX_IDS}"),
            );
        }
        let records = Records {
            name: name.to_owned(),
            span,
            count: count?,
            fields: Vec::new(),
            index: VarId::default(),
        };
        let (id, owner) = (self.model.records.push(records), Owner { count: count?, ..owner });
        self.own_fields.push(Names::default());
        for (own, key, node) in entries {
            self.reader.note_node((NameKind::Field, name), Role::Declares(node.span), key);
            let field = self.variable_fields(&own, key.span, node).and_then(|fields| {
                if let form @ ("List" | "Language" | "Records") = fields.form.name {
                    let help = "declare it beside the records, or use another kind";
                    return self.fail(fields.head, format!("a field cannot be `{form}`"), help);
                }
                let mut variable = self.declaration(&format!("{name}.{own}"), key.span, &fields)?;
                variable.records = Some(id);
                variable.saved = self.saved_field(&variable, (&own, &fields), &owner, keys);
                Some(self.add_declared(variable, node, fields, declarations))
            });
            self.longest_field = self.longest_field.max(own.len());
            self.own_fields[id].add(&own, field);
            self.model.records[id].fields.extend(field);
        }
        Some(id)
    }
}
