use std::cell::Cell;

use dotpanel_runtime::Input::{self, Press, Release, Turn};
use dotpanel_runtime::Key::Select;
use dotpanel_runtime::input::{Detent, Encoder, Knob, Quadrature};

use crate::{BOUNCING_CLICK, Wire};

const DETENTS: [Detent; 3] = [Detent::Quarter, Detent::Half, Detent::Full];

/// The signals at `position`, counted in transitions clockwise. A leads.
fn signals(position: i32) -> (bool, bool) {
    [(true, true), (false, true), (false, false), (true, false)][position.rem_euclid(4) as usize]
}

fn decode(mut decoder: Quadrature, positions: impl IntoIterator<Item = i32>) -> Vec<Input> {
    positions.into_iter().map(signals).filter_map(|(a, b)| decoder.update(a, b)).collect()
}

fn net(inputs: &[Input]) -> i32 {
    inputs.iter().map(|input| if let Turn(detents) = input { i32::from(*detents) } else { 0 }).sum()
}

#[test]
fn ten_detents_are_ten_steps_whatever_the_transitions_and_the_resting_levels() {
    for detent in DETENTS {
        for rest in 0..4 {
            let (decoder, way) = (Quadrature::new(detent), rest..=rest + 10 * detent as i32);
            assert_eq!(decode(decoder.clone(), way.clone()), [Turn(1); 10]);
            assert_eq!(decode(decoder.clone(), way.clone().rev()), [Turn(-1); 10]);
            assert_eq!(decode(decoder.reversed(), way), [Turn(-1); 10]);
        }
    }
}

#[test]
fn after_a_dropped_edge_a_step_each_way_still_counts() {
    for detent in DETENTS {
        let n = detent as i32;
        for dropped in 1..4 {
            let first = || (0..=4).filter(|&position| position != dropped);
            let before = decode(Quadrature::new(detent), first()).len();
            let all =
                decode(Quadrature::new(detent), first().chain(4..4 + n).chain((4..=4 + n).rev()));
            assert_eq!(all[before..], [Turn(1), Turn(-1)], "{detent:?} without {dropped}");
        }
    }
}

#[test]
fn a_full_detent_counts_with_any_one_edge_dropped() {
    for dropped in 1..8 {
        let positions = (0..=8).filter(|&position| position != dropped);
        assert_eq!(net(&decode(Quadrature::new(Detent::Full), positions)), 2, "without {dropped}");
    }
}

#[test]
fn wiggles_come_to_nothing() {
    for detent in DETENTS {
        for reach in 1..=8 {
            let wiggles = (0..20).flat_map(|_| (0..reach).chain((0..=reach).rev()));
            let inputs = decode(Quadrature::new(detent), wiggles);
            assert_eq!(net(&inputs), 0);
            assert_eq!(inputs.is_empty(), reach < detent as i32);
        }
    }
}

#[test]
fn bouncing_edges_add_no_detents() {
    for detent in [Detent::Half, Detent::Full] {
        let bouncing = (0..3 * detent as i32).flat_map(|at| [at, at + 1, at, at + 1, at, at + 1]);
        assert_eq!(decode(Quadrature::new(detent), bouncing), [Turn(1); 3]);
    }
}

#[test]
fn a_spin_that_never_shows_a_rest_keeps_its_direction() {
    let positions = [0].into_iter().chain((0..500).map(|n| 2 * n + 1)).chain([1000]);
    assert!(net(&decode(Quadrature::new(Detent::Full), positions)) > 0);
}

#[test]
fn an_encoder_reads_its_pins() {
    let (a, b) = (Cell::new(true), Cell::new(true));
    let mut encoder = Encoder::new(Wire(&a), Wire(&b), Detent::Half).reversed();
    let inputs = [0, 1, 2].map(|position| {
        a.set(signals(position).0);
        b.set(signals(position).1);
        encoder.poll(0)
    });
    assert_eq!(inputs, [None, None, Some(Turn(-1))]);
}

/// What a knob makes of a bouncing click, while its shaft is at `position` each millisecond.
fn click_while(position: impl Fn(u32) -> i32) -> Vec<Input> {
    let [a, b, push] = [true; 3].map(Cell::new);
    let mut knob = Knob::new(Wire(&a), Wire(&b), Wire(&push), Detent::Full);
    let poll = |(now, sample)| {
        a.set(signals(position(now)).0);
        b.set(signals(position(now)).1);
        push.set(sample != '#');
        knob.poll(now)
    };
    (0..).zip(BOUNCING_CLICK.chars()).filter_map(poll).collect()
}

#[test]
fn half_a_detent_and_a_bouncing_press_are_one_click() {
    let springs_back = |now: u32| now.min(2).min(60u32.saturating_sub(now)) as i32;
    assert_eq!(click_while(springs_back), [Press(Select), Release(Select)]);
    let tips_over = |now: u32| (now.min(2) + now.saturating_sub(12).min(2)) as i32;
    assert_eq!(click_while(tips_over), [Press(Select), Release(Select)]);
}

#[test]
fn a_pushed_knob_still_turns() {
    let turns = |now: u32| now.saturating_sub(25).min(4) as i32;
    assert_eq!(click_while(turns), [Press(Select), Turn(1), Release(Select)]);
}
