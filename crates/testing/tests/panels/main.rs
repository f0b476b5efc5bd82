//! Panels run through steps, as a user would run them.

mod both_ways;
mod characters;
mod checks;
mod controls;
mod core_language;
mod core_navigation;
mod crawl;
mod editing;
mod editing_places;
mod editing_random;
mod faults;
mod firmware_api;
mod formats;
mod gestures;
mod lists;
mod menus;
mod overlays;
mod persistence;
mod repeats;
mod snapshot_format;
mod stage;
mod support;
mod translations;
mod widgets;
