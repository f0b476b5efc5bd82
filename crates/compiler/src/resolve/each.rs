//! `Each`: a row of a menu for each row of a list, or for each record.

use super::Resolver;
use super::actions::Origin;
use crate::model::{Id, Item, ItemKind, Kind, RecordsId, VarId};
use crate::report::{NameKind, Report, Role};
use crate::schema::{Fields, Read};

impl Resolver<'_> {
    pub(super) fn each_item(&mut self, fields: &Fields<'_>) -> Option<Item> {
        let name = fields.read(self, "as", Self::name);
        match fields.written("list").and_then(|list| self.records.get(list)) {
            Some(records) => {
                self.reader.note_node((NameKind::Records, ""), Role::Uses, fields.get("list")?);
                self.each_record(fields, records?, name)
            }
            None => self.each_row(fields, name),
        }
    }

    fn each_record(
        &mut self,
        fields: &Fields<'_>,
        records: RecordsId,
        name: Option<String>,
    ) -> Option<Item> {
        self.refuse_fields(fields, &["fixed"], "a `List`", "remove it");
        if !fields.has("label") {
            return fields.lack(self, "label");
        }
        let count = self.model.records[records].count;
        let index = self.row_index(name.as_deref().unwrap_or("index"), count, fields.span("as"))?;
        self.note_index(fields, index);
        Some(self.within(self.scope.for_row(name.map(|it| (it, index))), |it| {
            it.item_of(fields, |it| {
                Some(ItemKind::EachRecord {
                    records,
                    run: it.actions_in(fields, "run", Origin::Record(index)),
                })
            })
        }))
    }

    /// The firmware has the rows of a list, so only their actions can use the index.
    fn each_row(&mut self, fields: &Fields<'_>, name: Option<String>) -> Option<Item> {
        let list = fields.read(self, "list", |it, node| {
            let list = it.variable_at(node)?;
            match it.model.variables[list].kind {
                Kind::List { .. } => Some(list),
                _ => it.unfit(list, node.span, "a `List` or `Records`"),
            }
        });
        let for_records = ["label", "value", "checked"];
        if for_records.iter().any(|it| fields.has(it)) {
            list?;
            self.refuse_fields(
                fields,
                &for_records,
                "`Records`",
                "remove it: the firmware gives the text of each row",
            );
            return None;
        }
        let index =
            name.and_then(|it| Some((self.row_index(&it, u16::MAX, fields.span("as"))?, it)));
        index.iter().for_each(|(var, _)| self.note_index(fields, *var));
        let scope = self.scope.for_row(index.map(|(var, name)| (name, var)));
        Some(self.item_of(fields, |it| {
            let run = it.within(scope, |it| {
                it.actions_in(fields, "run", list.map_or(Origin::Single, Origin::Row))
            });
            let fixed = it.extent_within(fields, "fixed", 0..=it.largest_size().columns / 2);
            Some(ItemKind::Each { list: list?, fixed, run })
        }))
    }

    fn note_index(&mut self, fields: &Fields<'_>, index: VarId) {
        if let Some(name) = fields.get("as").filter(|_| self.reader.is_noting()) {
            let owned = (NameKind::Index, &*index.index().to_string());
            self.reader.note_node(owned, Role::Declares(fields.head), name);
        }
    }

    fn refuse_fields(&mut self, fields: &Fields<'_>, names: &[&str], owner: &str, help: &str) {
        for name in names.iter().filter(|it| fields.has(it)) {
            self.refuse(fields.span(name), format!("`{name}` is for the rows of {owner}"), help);
        }
    }
}
