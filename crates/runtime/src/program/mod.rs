//! How a widget tree is packed into bytes.
//!
//! A node is a tag, if it belongs to a family, and then its fields. A field refers to another node
//! by its offset, and 0 is for none. Numbers are little-endian, and as wide as the panel's
//! [`Format`] says. Equal nodes are stored once. A node's field may be narrower, and is left out
//! if it is the same in all nodes of a kind: see [`Storage`].
//!
//! `node!` declares a kind of node. That gives its view, which reads the fields in place; the
//! struct [`New`] of it, from which the compiler encodes one; and its [`Schema`], which prints it.
//!
//! Reading a field is inlined, so that the format folds away. A debug build on a host folds nothing,
//! so there the most used readers stay calls, which halves the memory that tests take to compile.

#[macro_use]
mod declare;
mod feature;
mod field;
mod format;
mod list;
mod packing;
mod schema;

pub use feature::{Family, Feature, Features, Tag};
pub use field::{Code, Encoding, Field, Reader, Ref};
pub use format::{Format, Widths};
pub use list::{Cursor, List};
pub use packing::{KindId, Packing, Storage};
pub use schema::{FieldSchema, Fields, Member, New, Node, Schema};
