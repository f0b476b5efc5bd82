//! Every widget but the menu.

mod big_digits;
mod choosing;
mod firmware;
mod gauges;
mod text;
mod whole;

use std::collections::BTreeSet;

use dotpanel_testing::{Picture, Spot};

/// A panel of one screen, `body`.
fn panel(size: (u8, u8), vars: &str, body: &str) -> String {
    format!("Ui(size: {size:?}, vars: {{{vars}}}, screens: {{\"home\": Screen(body: {body})}})")
}

/// The top row after each of `steps`, which add up.
#[track_caller]
fn film(ron: &str, steps: &[&str]) -> Vec<String> {
    (1..=steps.len()).map(|n| crate::support::rows(ron, &steps[..n].join(";")).remove(0)).collect()
}

/// The dots after `steps`, with no gaps between cells. ROM characters but the block are dark.
#[track_caller]
fn dots(ron: &str, steps: &str) -> Vec<String> {
    dots_of(&crate::support::run(ron, steps).picture)
}

fn dots_of(picture: &Picture) -> Vec<String> {
    let line = |spots: &[Spot], y| {
        let lit = |spot: &Spot, x| spot.glyph.map_or(spot.character == '█', |it| it.is_lit(x, y));
        let dots = spots.iter().flat_map(|spot| (0..5).map(move |x| lit(spot, x)));
        dots.map(|lit| if lit { '#' } else { '.' }).collect()
    };
    let rows = picture.spots.chunks(picture.size.columns.into());
    rows.flat_map(|spots| (0..8).map(move |y| line(spots, y))).collect()
}

/// How many of the display's slots `picture` takes.
fn slots(picture: &Picture) -> usize {
    picture.spots.iter().filter_map(|spot| spot.glyph).collect::<BTreeSet<_>>().len()
}
