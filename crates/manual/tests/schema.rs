//! The manual's field tables agree with the compiler's schema.
//!
//! A field table has the columns `Field` and `Default`. Its forms are named by a column `Of`, by a
//! header such as "Field of `Dialog`", or else by the heading above it. "Every overlay" names a
//! whole family. A table that starts with `Kind` has a form in each row and defaults in its columns.

use std::fs;

use dotpanel_compiler::schema::{Contents, DefaultValue, Family, Form, PART, REPEAT, Type, UI};

/// All that a panel can be written with.
#[derive(Default)]
struct Schema {
    forms: Vec<&'static Form>,
    families: Vec<&'static Family>,
}

impl Schema {
    fn whole() -> Schema {
        let mut schema = Schema::default();
        schema.add(Type::Form(&UI));
        schema.add(Type::Form(&PART));
        schema.add(Type::Form(&REPEAT));
        schema
    }

    fn add(&mut self, kind: Type) {
        match kind {
            Type::Form(form) if !self.forms.iter().any(|&known| std::ptr::eq(known, form)) => {
                self.forms.push(form);
                form.fields().for_each(|field| self.add(field.kind));
                if let Contents::Arguments(kinds, _) = form.contents {
                    kinds.iter().for_each(|&kind| self.add(kind));
                }
            }
            Type::Family(family) => {
                self.families.push(family());
                family().forms.iter().for_each(|form| self.add(Type::Form(form)));
            }
            Type::List(item) => self.add(*item),
            Type::Map(key, value) => [key, value].into_iter().for_each(|&kind| self.add(kind)),
            Type::Tuple(kinds) | Type::Either(kinds) => {
                kinds.iter().for_each(|&kind| self.add(kind));
            }
            _ => {}
        }
    }

    /// The names of the forms that `text` speaks of.
    fn names_in<'t>(&self, text: &'t str) -> Vec<&'t str> {
        match self.families.iter().find(|it| text.ends_with(&format!("every {}", it.noun))) {
            Some(family) => family.forms.iter().map(|form| form.name).collect(),
            None if text.contains('`') => code_spans(text).collect(),
            None => vec![text],
        }
    }
}

fn code_spans(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

struct Table {
    page: &'static str,
    heading: String,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

fn tables() -> Vec<Table> {
    let cells = |line: &str| {
        let line = line.replace("\\|", "");
        Vec::from_iter(line.split('|').skip(1).map(|cell| cell.trim().to_owned()))
    };
    let mut tables = Vec::new();
    for &page in manual::PAGES {
        let (text, mut heading) = (fs::read_to_string(page).unwrap(), String::new());
        let lines = Vec::from_iter(text.lines());
        for run in lines.chunk_by(|above, below| above.starts_with('|') && below.starts_with('|')) {
            match run {
                [header, _rule, rows @ ..] => tables.push(Table {
                    page,
                    heading: heading.clone(),
                    header: cells(header),
                    rows: rows.iter().copied().map(cells).collect(),
                }),
                [line] if line.starts_with('#') => heading = line.trim_matches(['#', ' ']).into(),
                _ => {}
            }
        }
    }
    tables
}

/// What a table says of one field of one form.
struct Claim<'t> {
    page: &'t str,
    form: &'t str,
    field: &'t str,
    default: &'t str,
}

fn claims<'t>(table: &'t Table, schema: &Schema) -> Vec<Claim<'t>> {
    let (header, mut claims) = (&table.header, Vec::new());
    let column = |title: &str| header.iter().position(|cell| cell == title);
    let mut claim = |forms: &'t str, fields: &'t str, default: &'t str| {
        for form in schema.names_in(forms) {
            let page = table.page;
            claims.extend(code_spans(fields).map(|field| Claim { page, form, field, default }));
        }
    };
    for row in &table.rows {
        if header[0] == "Kind" {
            let columns = header.iter().zip(row).filter(|(title, _)| title.starts_with('`'));
            columns.for_each(|(field, default)| claim(&row[0], field, default));
        } else if let Some(default) = column("Default").filter(|_| header[0].starts_with("Field")) {
            let of_table = header[0].strip_prefix("Field of ").unwrap_or(&table.heading);
            claim(column("Of").map_or(of_table, |of| &row[of]), &row[0], &row[default]);
        }
    }
    claims
}

/// Whether the cell `written` gives the default `expected`.
fn agrees(written: &str, expected: DefaultValue) -> bool {
    let written = written.trim_matches('`');
    match expected {
        // The schema has no value for it, so the table says in words what happens.
        DefaultValue::Absent => {
            !["", "required", "true", "false"].contains(&written) && written.parse::<u32>().is_err()
        }
        _ => written == expected.to_string(),
    }
}

#[test]
fn every_field_in_a_table_is_in_the_schema_with_the_same_default() {
    let (schema, tables, mut faults) = (Schema::whole(), tables(), Vec::new());
    for Claim { page, form, field, default } in tables.iter().flat_map(|it| claims(it, &schema)) {
        // Two forms may share a name, as the widget `If` and the action do.
        let forms = schema.forms.iter().filter(|it| it.name == form);
        let fields = Vec::from_iter(forms.filter_map(|it| it.field(field)));
        if fields.is_empty() {
            faults.push(format!("{page}: the schema has no `{form}` with a field `{field}`"));
        }
        for expected in fields.iter().map(|it| it.default) {
            if default != "by kind" && !agrees(default, expected) {
                faults.push(format!("{page}: `{form}.{field}` is {expected}, not {default:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_form_and_field_in_the_schema_is_in_a_table() {
    let (schema, tables, mut missing) = (Schema::whole(), tables(), Vec::new());
    let claims = Vec::from_iter(tables.iter().flat_map(|table| claims(table, &schema)));
    let of_language = |it: &&Table| it.page.contains("reference") || it.page.ends_with("input.md");
    let cells = tables.iter().filter(of_language).flat_map(|table| table.rows.iter().flatten());
    let mentioned = Vec::from_iter(
        cells.flat_map(|cell| code_spans(cell)).filter_map(|code| code.split('(').next()),
    );
    for form in &schema.forms {
        if form.fields().next().is_none() && !mentioned.contains(&form.name) {
            missing.push(form.name.to_owned());
        }
        for field in form.fields() {
            let mut own = claims.iter().filter(|it| (it.form, it.field) == (form.name, field.name));
            if !own.any(|it| agrees(it.default, field.default)) {
                missing.push(format!("{}.{}, which is {}", form.name, field.name, field.default));
            }
        }
    }
    assert!(missing.is_empty(), "no table has:\n{}", missing.join("\n"));
}

/// A field table alone does not show that a form works.
#[test]
fn every_form_with_fields_is_in_an_example() {
    let pages = Vec::from_iter(manual::PAGES.iter().map(|it| fs::read_to_string(it).unwrap()));
    let blocks = pages.iter().flat_map(|page| page.split("```").skip(1).step_by(2));
    let examples =
        Vec::from_iter(blocks.filter(|it| it.starts_with("ron") || it.starts_with("rust")));
    let is_used = |form: &Form| {
        let call = format!("{}(", form.name);
        let mut starts = examples.iter().flat_map(|it| it.match_indices(&call).map(|m| &it[..m.0]));
        starts.any(|before| !before.ends_with(char::is_alphanumeric))
    };
    let forms = Schema::whole().forms.into_iter().filter(|it| it.fields().next().is_some());
    let unused = Vec::from_iter(forms.filter(|it| !is_used(it)).map(|it| it.name));
    assert!(unused.is_empty(), "no example has {unused:?}");
}
