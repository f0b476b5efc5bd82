//! What the compiler learns from a node's declaration. Firmware links none of it.

use super::{Encoding, Feature, KindId, Ref, Tag};

/// A kind of node.
pub trait Node: Ref {
    /// The struct of its fields.
    type Fields: Fields<Node = Self>;
}

/// The fields of a new node: `New::<Label> { text, align }`.
pub type New<N> = <N as Node>::Fields;

/// A kind of node that belongs to a family.
pub trait Member {
    /// What tells it from the others.
    const TAG: Tag;
}

/// The values of one node's fields.
pub trait Fields {
    /// The kind of node.
    type Node: Node;
    /// Its declaration.
    const SCHEMA: &'static Schema;

    /// Gives `out` each field as it is stored, with the features that its value calls for.
    fn encode(&self, out: &mut dyn FnMut(u32, &'static [Feature]));
}

/// The declaration of a kind of node.
#[derive(Debug)]
pub struct Schema {
    /// Its name.
    pub name: &'static str,
    /// The path of the module that declares it.
    pub module: &'static str,
    /// What its [`Packing`](super::Packing) is found by.
    pub kind: KindId,
    /// Its tag, if it belongs to a family.
    pub tag: Option<Tag>,
    /// What a panel uses by having one.
    pub uses: &'static [Feature],
    /// Its fields, in order.
    pub fields: &'static [FieldSchema],
}

/// The declaration of a field.
#[derive(Debug)]
pub struct FieldSchema {
    /// Its name.
    pub name: &'static str,
    /// How it is stored.
    pub encoding: Encoding,
    /// The names of its values, if it is an enum.
    pub names: &'static [&'static str],
    /// What a panel uses if the field is not zero. Without that, the field is left out.
    pub uses: &'static [Feature],
}
