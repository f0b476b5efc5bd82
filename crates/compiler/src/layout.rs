//! Sharing a row's cells, or a column's rows, among its children.

/// What a widget needs along one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Need {
    /// Less than this is an error.
    pub least: usize,
    /// What it takes if there is room. This is more than `least` only for run-time text.
    pub wanted: usize,
    /// Whether it shares what is left over.
    pub grows: bool,
}

impl Need {
    pub fn exactly(length: usize) -> Need {
        Need { least: length, wanted: length, grows: false }
    }

    pub fn at_least(length: usize) -> Need {
        Need { grows: true, ..Need::exactly(length) }
    }

    /// `width` if it is given, else a share of at least `least`.
    pub fn given_or_shared(width: Option<u8>, least: usize) -> Need {
        width.map_or(Need::at_least(least), |width| Need::exactly(width.into()))
    }

    /// For this and then `other`.
    pub fn then(self, other: Need) -> Need {
        Need {
            least: self.least + other.least,
            wanted: self.wanted + other.wanted,
            grows: self.grows | other.grows,
        }
    }

    /// For either this or `other`.
    pub fn or(self, other: Need) -> Need {
        Need {
            least: self.least.max(other.least),
            wanted: self.wanted.max(other.wanted),
            grows: self.grows | other.grows,
        }
    }
}

/// The length of each child in `room`. If that is too little, each gets its least.
pub(crate) fn share(needs: &[Need], room: usize) -> Vec<usize> {
    let mut lengths: Vec<usize> = needs.iter().map(|need| need.least).collect();
    let mut spare = room.saturating_sub(lengths.iter().sum());
    for (length, need) in lengths.iter_mut().zip(needs) {
        let extra = spare.min(need.wanted - need.least);
        *length += extra;
        spare -= extra;
    }
    // Each spare cell goes to the shortest sharer, and among equals to the earliest.
    for _ in 0..spare {
        let sharers = lengths.iter_mut().zip(needs).filter(|(_, need)| need.grows);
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
        let needs = [Need::at_least(0), Need::exactly(5), Need::at_least(1), Need::at_least(1)];
        assert_eq!(share(&needs, 16), [4, 5, 4, 3]);
    }

    #[test]
    fn run_time_text_leaves_its_neighbours_their_least() {
        let needs =
            [Need { least: 1, wanted: 40, grows: false }, Need::exactly(3), Need::at_least(1)];
        assert_eq!(share(&needs, 16), [12, 3, 1]);
    }
}
