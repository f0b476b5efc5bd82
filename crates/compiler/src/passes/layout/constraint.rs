//! Sharing a row's cells, or a column's rows, among its children.

use crate::model::Extent;

/// What a widget needs along one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Constraint {
    /// Less than this is an error.
    pub least: usize,
    /// What it takes if there is room. This is more than `least` only for run-time text.
    pub wanted: usize,
    /// Whether it shares what is left over.
    pub grows: bool,
}

impl Constraint {
    pub fn exactly(length: usize) -> Constraint {
        Constraint { least: length, wanted: length, grows: false }
    }

    pub fn at_least(length: usize) -> Constraint {
        Constraint { grows: true, ..Constraint::exactly(length) }
    }

    /// `extent` if it is given, else a share of at least `least`.
    pub fn given_or_shared(extent: Extent, least: usize) -> Constraint {
        Constraint::given_or(extent, || Constraint::at_least(least))
    }

    pub fn given_or(extent: Extent, natural: impl FnOnce() -> Constraint) -> Constraint {
        extent.given.map_or_else(natural, |length| Constraint::exactly(length.into()))
    }

    /// For this and then `other`.
    pub fn then(self, other: Constraint) -> Constraint {
        Constraint {
            least: self.least + other.least,
            wanted: self.wanted + other.wanted,
            grows: self.grows | other.grows,
        }
    }

    /// For either this or `other`.
    pub fn or(self, other: Constraint) -> Constraint {
        Constraint {
            least: self.least.max(other.least),
            wanted: self.wanted.max(other.wanted),
            grows: self.grows | other.grows,
        }
    }
}

/// The length of each child in `room`. If that is too little, each gets its least.
pub(super) fn share(constraints: &[Constraint], room: usize) -> Vec<usize> {
    let mut lengths: Vec<usize> = constraints.iter().map(|constraint| constraint.least).collect();
    let mut spare = room.saturating_sub(lengths.iter().sum());
    for (length, constraint) in lengths.iter_mut().zip(constraints) {
        let extra = spare.min(constraint.wanted - constraint.least);
        *length += extra;
        spare -= extra;
    }
    // Each spare cell goes to the shortest sharer, and among equals to the earliest.
    for _ in 0..spare {
        let sharers =
            lengths.iter_mut().zip(constraints).filter(|(_, constraint)| constraint.grows);
        if let Some((length, _)) = sharers.min_by_key(|(length, _)| **length) {
            *length += 1;
        }
    }
    lengths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn earlier_sharers_get_what_does_not_divide() {
        let constraints = [
            Constraint::at_least(0),
            Constraint::exactly(5),
            Constraint::at_least(1),
            Constraint::at_least(1),
        ];
        assert_eq!(share(&constraints, 16), [4, 5, 4, 3]);
    }

    #[test]
    fn run_time_text_leaves_its_neighbours_their_least() {
        let constraints = [
            Constraint { least: 1, wanted: 40, grows: false },
            Constraint::exactly(3),
            Constraint::at_least(1),
        ];
        assert_eq!(share(&constraints, 16), [12, 3, 1]);
    }
}
