//! One page with all of a panel's pictures. It loads nothing, and reads well without its script.

mod looks;
mod map;

use std::io::{self, Write};

use dotpanel_frame::Size;
use dotpanel_simulator::Picture;
use dotpanel_testing::{Crawl, Place};
use looks::Looks;

use crate::output::Markup;
use dotpanel_simulator::image::Variant;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
const POLICY: &str =
    "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

pub struct Page<'p> {
    pub title: &'p str,
    pub size: Size,
    pub crawl: &'p Crawl,
    pub warnings: &'p str,
    pub glass: Variant,
}

impl Page<'_> {
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        // The head needs the looks of all the pictures.
        let (mut looks, mut places) = (Looks::new(self.glass, self.size), Vec::new());
        for (index, place) in self.crawl.places.iter().enumerate() {
            self.write_place(index, place, &mut looks, &mut places)?;
        }
        let (title, Size { columns, rows, .. }) = (Markup(self.title), self.size);
        write!(
            out,
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{STYLE}{looks}</style>
</head>
<body class="{class}">
<header>
<h1>{title}</h1>
<span>{columns}&times;{rows}</span>
<input id="search" type="search" placeholder="Search texts and names" aria-label="Search">
<output id="count">{count} pictures</output>
<label><input id="plain" type="checkbox"> Plain text</label>
</header>
"#,
            count = self.crawl.pictures().count(),
            // Smaller dots leave room for the languages side by side.
            class = if self.crawl.languages.len() > 2 { "several" } else { "few" },
        )?;
        map::write(self.crawl, out)?;
        writeln!(out, r#"<main><section id="warnings"><h2>Warnings</h2>"#)?;
        match self.warnings.trim_end() {
            "" => writeln!(out, "<p>None.</p></section>")?,
            warnings => writeln!(out, "<pre>{}</pre></section>", Markup(warnings))?,
        }
        out.write_all(&places)?;
        writeln!(out, "</main>\n<script>\n{SCRIPT}</script>\n</body>\n</html>")
    }

    fn write_place(
        &self,
        index: usize,
        place: &Place,
        looks: &mut Looks,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let path = Markup(&place.path);
        writeln!(
            out,
            r##"<section class="place" id="p{index}"><h2><a href="#p{index}">{path}</a></h2>"##
        )?;
        if place.scenes.is_empty() {
            writeln!(out, "<p>It could not be reached.</p>")?;
        }
        for scene in &place.scenes {
            write!(out, r#"<div class="scene"><h3>{}</h3>"#, Markup(&scene.detail))?;
            for (code, picture) in self.crawl.languages.iter().zip(&scene.pictures) {
                let code = Markup(code);
                write!(out, r#"<figure lang="{code}">"#)?;
                if let Some(picture) = picture {
                    if scene.pictures.len() > 1 {
                        write!(out, "<figcaption>{code}</figcaption>")?;
                    }
                    write_picture(picture, looks, out)?;
                }
                write!(out, "</figure>")?;
            }
            writeln!(out, "</div>")?;
        }
        writeln!(out, "</section>")
    }
}

fn write_picture(picture: &Picture, looks: &mut Looks, out: &mut impl Write) -> io::Result<()> {
    let (glass, rows) = looks.classes(picture);
    write!(out, r#"<div class="lcd {glass}">"#)?;
    for (class, text) in rows.iter().zip(picture.rows()) {
        write!(out, r#"<p class="{class}">{}</p>"#, Markup(&text))?;
    }
    write!(out, "</div>")
}
