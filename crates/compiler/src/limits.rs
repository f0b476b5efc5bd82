//! The limits of a panel, which bound the compiler's own time, memory and stack, and keep the
//! runtime's numbers within their types.

/// The most brackets open at once.
pub(crate) const MAX_DEPTH: usize = 64;
/// The most brackets and `!` within each other in a condition. It bounds the device's stack too.
pub(crate) const MAX_CONDITION_DEPTH: usize = 16;
/// The most terms of two conditions that are compared with each other.
pub(crate) const MAX_EQUATED: usize = 64;
/// The most operations within each other in an expression, with the computed variables in it. It
/// bounds the device's stack too.
pub(crate) const MAX_TERM_DEPTH: usize = 64;
/// The most operations that it takes to work one out.
pub(crate) const MAX_TERM_WORK: usize = 65_536;
/// The most operations that it takes to work out each of a panel's expressions once.
pub(crate) const MAX_PANEL_WORK: usize = 1 << 24;
/// What reading an operand or an operator counts as among those, for the memory that it takes.
pub(crate) const OPERAND_WORK: usize = 64;
/// The most variables, with one for each different expression and field of a record.
pub(crate) const MAX_UNDECLARED: usize = 32_768;
/// The most keys that saved records have in storage, earlier ones included.
pub(crate) const MAX_KEYS: usize = 16_384;
/// The most records of an array.
pub(crate) const MAX_RECORDS: u32 = 4096;
/// The most copies that one `Repeat` makes.
pub(crate) const MAX_COPIES: usize = 256;
/// The most components.
pub(crate) const MAX_COMPONENTS: usize = 8192;
/// The most components within each other.
pub(crate) const MAX_COMPONENT_DEPTH: usize = 32;
/// The most parameters of a component, and the most fields of a row.
pub(crate) const MAX_PARAMETERS: usize = 64;
/// The most files that a panel includes.
pub(crate) const MAX_PARTS: usize = 256;
/// The most of them that include each other in turn.
pub(crate) const MAX_PART_DEPTH: usize = 32;
/// The most bytes of them all.
pub(crate) const MAX_PART_BYTES: usize = 1 << 20;
/// The most values that all of a panel's repeats and components write out.
pub(crate) const MAX_REPEATED: usize = 200_000;
/// The most values in a file.
pub(crate) const MAX_VALUES: usize = 1_000_000;
/// The most characters of one text.
pub(crate) const MAX_TEXT: usize = 16_384;
/// The most characters of a name.
pub(crate) const MAX_NAME: usize = 255;
/// The most options of a `Choice`.
pub(crate) const MAX_OPTIONS: usize = 4096;
/// The most options in all, where those of a `Choice` count anew at each use of it.
pub(crate) const MAX_OPTION_USES: usize = 500_000;
/// The most languages, the panel's own included. Each is laid out for each size.
pub(crate) const MAX_LANGUAGES: usize = 64;
/// The most sizes that a panel declares.
pub(crate) const MAX_SIZES: usize = 16;
/// The most errors, and the most warnings, that one pass keeps.
pub(crate) const MOST_KEPT: usize = 5000;
/// The most screens and overlays.
pub(crate) const MAX_SCREENS: usize = 8192;
/// The most variables, and the most events.
pub(crate) const MAX_IDS: usize = 8192;
/// The most items on one level of a menu, so that a position can name each.
pub(crate) const MAX_ITEMS: usize = 30_000;
/// The most events from one list of actions.
pub(crate) const MAX_BURST: usize = 255;
/// The most cells in a marquee's round, so that a position fits a 16-bit `isize`.
pub(crate) const MAX_ROUND: usize = 16_000;
/// The most cells of an overlay's text, for the same reason.
pub(crate) const MAX_CAPTION: usize = 4096;
/// The most bytes of a panel's memory.
pub(crate) const MAX_MEMORY: usize = 256 << 10;
