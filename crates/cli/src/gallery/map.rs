//! The menu map: the screens, their items, and where those lead.

use std::collections::HashMap;
use std::io::{self, Write};

use dotpanel_testing::Crawl;

use crate::output::Markup;

pub fn write(crawl: &Crawl, out: &mut impl Write) -> io::Result<()> {
    let places = || crawl.places.iter().enumerate();
    let screens: HashMap<usize, usize> =
        places().filter_map(|(index, place)| Some((place.screen?, index))).collect();
    let link = |index: usize| {
        format!(r##"<a href="#p{index}">{}</a>"##, Markup(&crawl.places[index].label))
    };
    write!(out, r#"<nav aria-label="Menu map"><h2>Menu map</h2>"#)?;
    let mut open_lists = 0;
    for (index, place) in places() {
        match (place.depth + 1).checked_sub(open_lists) {
            Some(deeper @ 1..) => write!(out, "{}", "<ul>".repeat(deeper))?,
            _ => write!(out, "</li>{}", "</ul></li>".repeat(open_lists - place.depth - 1))?,
        }
        open_lists = place.depth + 1;
        write!(out, "\n<li>{}", link(index))?;
        if let Some(&target) = place.opens.and_then(|screen| screens.get(&screen)) {
            write!(out, " <small>&rarr; {}</small>", link(target))?;
        }
    }
    writeln!(out, "{}</nav>", "</li></ul>".repeat(open_lists))
}
