use std::io::Cursor;
use std::process::Stdio;

use crate::support::{Project, assert_has};

type Colour = [u8; 3];

/// Rows of pixels.
fn decode_png(bytes: &[u8]) -> Vec<Vec<Colour>> {
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut pixels).unwrap().width as usize;
    pixels.as_chunks().0.chunks(width).map(<[Colour]>::to_vec).collect()
}

/// What is in view after each frame, and for how many hundredths of a second.
fn decode_gif(bytes: &[u8]) -> Vec<(Vec<Vec<Colour>>, u16)> {
    let mut decoder = gif::Decoder::new(bytes).unwrap();
    let mut view = vec![vec![[0; 3]; decoder.width().into()]; decoder.height().into()];
    let mut frames = Vec::new();
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let palette: &[Colour] = frame.palette.as_ref().unwrap().as_chunks().0;
        for (row, indices) in
            view[frame.top.into()..].iter_mut().zip(frame.buffer.chunks(frame.width.into()))
        {
            *row = indices.iter().map(|&index| palette[usize::from(index)]).collect();
        }
        frames.push((view.clone(), frame.delay));
    }
    frames
}

fn oven(format: &str, steps: &str, more: &[&str]) -> Vec<u8> {
    let arguments =
        [&["render", "oven.ron", "--scale", "1", "--format", format, "--do", steps], more];
    Project::oven().run(0, &arguments.concat()).bytes
}

/// The dots of a cell of the top row, at a scale of 1 on green glass.
fn dots(pixels: &[Vec<Colour>], column: usize) -> Vec<String> {
    let dot = |colour: &Colour| if colour[1] < 100 { '#' } else { '.' };
    pixels[5..13].iter().map(|row| row[5 + 6 * column..][..5].iter().map(dot).collect()).collect()
}

#[test]
fn a_png_has_the_dots_of_the_glyphs_and_of_the_rom() {
    let pixels = decode_png(&oven("png", "set temp 150", &[]));
    assert_eq!((pixels[0].len(), pixels.len()), (16 * 6 + 9, 2 * 9 + 9));
    assert_eq!(
        dots(&pixels, 0),
        [".#..#", "#..#.", ".#..#", "#..#.", ".....", "#####", ".###.", "....."]
    );
    assert_eq!(
        dots(&pixels, 1),
        ["..#..", ".##..", "..#..", "..#..", "..#..", "..#..", ".###.", "....."]
    );
    assert_eq!(dots(&pixels, 10), ["#####"; 8]);
    assert_eq!(dots(&pixels, 15), ["....."; 8]);
}

#[test]
fn the_glass_has_the_colour_asked_for() {
    let ground = |glass| decode_png(&oven("png", "", &["--glass", glass]))[3][3];
    let ([red, green, blue], on_blue, on_rgb) = (ground("green"), ground("blue"), ground("rgb"));
    assert!(green > red && red > blue);
    assert!(on_blue[2] > 200 && on_blue[0] < 50);
    assert!(on_rgb.iter().all(|&part| part > 200));
}

#[test]
fn several_snaps_share_one_image() {
    let (one, both) =
        (oven("png", "press select", &[]), oven("png", "snap a; press select; snap b", &[]));
    let (one, both) = (decode_png(&one), decode_png(&both));
    let last = both[..both.len() - 3].iter().rev().zip(one.iter().rev());
    assert!(both.len() > 2 * one.len());
    assert!(last.into_iter().all(|(on_sheet, alone)| on_sheet[3..][..alone.len()] == **alone));
}

#[test]
fn a_gif_follows_the_panels_clock_and_pauses_at_keys() {
    let steps = "set temp 9; set temp 150; wait 2000; press select; turn 1";
    let frames = decode_gif(&oven("gif", steps, &["--pause", "700"]));
    let delays: Vec<u16> = frames.iter().map(|(_, delay)| *delay).collect();
    assert_eq!(delays, [100, 40, 40, 20, 70, 70]);
    assert_eq!(frames[2].0, decode_png(&oven("png", "set temp 150; wait 1400", &[])));
    assert_eq!(frames[5].0, decode_png(&oven("png", steps, &[])));
}

#[test]
fn a_still_longer_than_a_gif_frame_can_be_keeps_its_time() {
    let frames = decode_gif(&oven("gif", "set recipe Soup; wait 1000000", &[]));
    assert_eq!(frames.iter().map(|(_, delay)| u32::from(*delay)).sum::<u32>(), 100_000);
}

#[test]
fn the_name_of_the_file_gives_the_format_unless_one_is_asked_for() {
    let project = Project::oven();
    for (name, start) in [
        ("a.PNG", &b"\x89PNG"[..]),
        ("a.gif", b"GIF89a"),
        ("a.svg", b"<svg"),
        ("a.json", b"{"),
        ("a.out", "┌".as_bytes()),
    ] {
        project.run(0, &["render", "oven.ron", "-o", name]);
        assert!(std::fs::read(project.path(name)).unwrap().starts_with(start), "{name}");
    }
    project.run(0, &["render", "oven.ron", "-o", "b.png", "--format", "text"]);
    assert_has(&project.read("b.png"), "21/180");
}

#[test]
fn text_stays_text_in_an_svg() {
    let svg = oven("svg", "set recipe </text><a b='&\"; snap <script>]]>\u{1}; snap other", &[]);
    let svg = String::from_utf8(svg).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    let texts: Vec<&str> = texts.filter_map(|node| node.text()).collect();
    assert_eq!(texts[0], "<script>]]>\u{FFFD}");
    assert_eq!(texts[2], "</text><a b='&\" ");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let project = Project::oven();
    for format in ["text", "png", "svg", "gif"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = project.command(&["render", "oven.ron", "--format", format]);
        let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{format}");
    }
}
