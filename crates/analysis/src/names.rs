//! The mentions of a panel's own names, by their files.

use std::collections::BTreeSet;

use dotpanel_compiler::{Mention, NameKind, Named, Role, Span, Spelling};

use crate::{Analysis, Kind, Place};

/// The index of a document, and a span in it.
pub(crate) type Spot = (usize, Span);

/// A mention, with its places found.
pub(crate) struct Occurrence {
    pub named: Named,
    pub spot: Spot,
    /// Whether the spot is the name itself, and not a text that builds it.
    pub is_written: bool,
    /// The value that it gives the name, if it declares that.
    pub value: Option<Spot>,
    pub role: Role,
}

pub(crate) fn kind_of(kind: NameKind) -> Kind {
    match kind {
        NameKind::Variable | NameKind::Field | NameKind::Index => Kind::Variable,
        NameKind::Records => Kind::Records,
        NameKind::Option => Kind::Option,
        NameKind::Screen => Kind::Screen,
        NameKind::Event => Kind::Event,
        NameKind::Component => Kind::Component,
        NameKind::Parameter => Kind::Parameter,
    }
}

/// What the model calls a variable, an array or a field.
pub(crate) fn full_name(named: &Named) -> String {
    match named.kind {
        NameKind::Field => format!("{}.{}", named.owner, named.name),
        _ => named.name.clone(),
    }
}

/// Whether a cursor at `offset` is in `span` or at its end.
pub(crate) fn touches(span: Span, offset: usize) -> bool {
    (span.start..=span.end).contains(&offset)
}

impl Analysis {
    pub(crate) fn occurrence(&self, Mention { named, role, spelling }: Mention) -> Occurrence {
        let (Spelling::Written(span) | Spelling::Built(span)) = spelling;
        let value = if let Role::Declares(value) = role { Some(self.locate(value)) } else { None };
        let is_written = matches!(spelling, Spelling::Written(_));
        Occurrence { named, spot: self.locate(span), is_written, value, role }
    }

    /// Those of the name at the editor's `offset`. One place in a component can mean many things.
    pub(crate) fn occurrences_at(&self, file: &str, offset: usize) -> Vec<&Occurrence> {
        let Some((file, offset)) = self.cursor(file, offset) else { return Vec::new() };
        let near = self.occurrences.iter().filter(|it| it.spot.0 == file);
        let near = Vec::from_iter(near.filter(|it| touches(it.spot.1, offset)));
        let rank = |it: &Occurrence| (!it.is_written, it.spot.1.end - it.spot.1.start, it.spot.1);
        let best = near.iter().map(|it| rank(it)).min();
        near.into_iter().filter(|it| Some(rank(it)) == best).collect()
    }

    /// The declarations of one kind of name.
    pub(crate) fn declared(&self, kind: NameKind) -> impl Iterator<Item = &Occurrence> {
        self.occurrences.iter().filter(move |it| it.named.kind == kind && it.value.is_some())
    }

    pub(crate) fn declaration(&self, named: &Named) -> Option<&Occurrence> {
        self.declared(named.kind).find(|it| it.named == *named)
    }

    /// Where the name at `offset` of `file` is declared. An event is by its first `Emit`.
    pub fn definition(&self, file: &str, offset: usize) -> Option<Place> {
        let found = self.occurrences_at(file, offset);
        let (file, span) = self.declaration(&found.first()?.named)?.spot;
        Some(self.documents[file].place(span))
    }

    /// Every use of that name, and its declaration.
    pub fn references(&self, file: &str, offset: usize) -> Vec<Place> {
        let names =
            BTreeSet::from_iter(self.occurrences_at(file, offset).iter().map(|it| &it.named));
        let spots = self.occurrences.iter().filter(|it| names.contains(&it.named));
        let spots = BTreeSet::from_iter(spots.map(|it| it.spot));
        spots.into_iter().map(|(file, span)| self.documents[file].place(span)).collect()
    }
}
