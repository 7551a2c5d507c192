//! Plays films back as a viewer would, and compares what is on the screen with what went in.

use std::io::{Cursor, Read, Seek};

use tiny_skia::{Color, FillRule, Paint, PathBuilder, Transform};

use super::*;
use crate::encode::{Pixel, TRANSPARENT, pixels_of, unpremultiply};

const WIDTH: usize = 61;
const HEIGHT: usize = 41;

/// What the screen shows, with straight alpha, and for how many milliseconds.
type ShownFrame = (Vec<Pixel>, u64);

fn blank() -> Pixmap {
    Pixmap::new(WIDTH as u32, HEIGHT as u32).unwrap()
}

fn ball(step: usize, background: Color, anti_alias: bool) -> Pixmap {
    let mut picture = blank();
    picture.fill(background);
    let mut paint = Paint { anti_alias, ..Paint::default() };
    paint.set_color_rgba8(200, 30, 90, 255);
    let circle = PathBuilder::from_circle(8.0 + (step * 3 % 45) as f32, 20.0, 6.0).unwrap();
    picture.fill_path(&circle, &paint, FillRule::Winding, Transform::identity(), None);
    picture
}

fn encode(format: OutputFormat, frames: &[Pixmap], fps: f64, end: f64, plays: PlayCount) -> Vec<u8> {
    let mut file = tempfile::tempfile().unwrap();
    let settings = FilmSettings { width: WIDTH as u32, height: HEIGHT as u32, fps, plays };
    let mut film = settings.start(format, file.try_clone().unwrap(), &Scratch::default()).unwrap();
    for (index, frame) in frames.iter().enumerate() {
        film.push(frame, IntRect::from_xywh(-5, -5, 500, 500), index as f64 * 1000.0 / fps).unwrap();
    }
    film.finish(end).unwrap();
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    bytes
}

fn play(format: OutputFormat, frames: &[Pixmap], fps: f64, end: f64) -> Vec<ShownFrame> {
    let bytes = encode(format, frames, fps, end, PlayCount::Forever);
    match format {
        OutputFormat::Gif => play_gif(&bytes),
        OutputFormat::Apng => play_apng(&bytes),
        _ => panic!("no player for {format:?}"),
    }
}

fn indices([left, top, width, height]: [usize; 4]) -> impl Iterator<Item = usize> {
    (top..top + height).flat_map(move |y| (left..left + width).map(move |x| y * WIDTH + x))
}

fn play_gif(bytes: &[u8]) -> Vec<ShownFrame> {
    let mut options = ::gif::DecodeOptions::new();
    options.set_color_output(::gif::ColorOutput::RGBA);
    let mut screen = vec![TRANSPARENT; WIDTH * HEIGHT];
    let show = |frame: ::gif::Frame| {
        let place = [frame.left, frame.top, frame.width, frame.height].map(usize::from);
        let drawn = indices(place).zip(frame.buffer.as_chunks::<4>().0).filter(|(_, pixel)| pixel[3] > 0);
        drawn.for_each(|(at, pixel)| screen[at] = *pixel);
        let shown = (screen.clone(), u64::from(frame.delay) * 10);
        if frame.dispose == ::gif::DisposalMethod::Background {
            indices(place).for_each(|at| screen[at] = TRANSPARENT);
        }
        shown
    };
    options.read_info(bytes).unwrap().into_iter().map(Result::unwrap).map(show).collect()
}

fn play_apng(bytes: &[u8]) -> Vec<ShownFrame> {
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    let (mut screen, mut buffer) = (vec![TRANSPARENT; WIDTH * HEIGHT], vec![TRANSPARENT; WIDTH * HEIGHT]);
    let count = reader.info().animation_control.unwrap().num_frames;
    let show = |_| {
        reader.next_frame(buffer.as_flattened_mut()).unwrap();
        let control = reader.info().frame_control.unwrap();
        let place = [control.x_offset, control.y_offset, control.width, control.height].map(|number| number as usize);
        let drawn =
            indices(place).zip(&buffer).filter(|(_, pixel)| control.blend_op == png::BlendOp::Source || pixel[3] > 0);
        drawn.for_each(|(at, pixel)| screen[at] = *pixel);
        (screen.clone(), u64::from(control.delay_num) * 1000 / u64::from(control.delay_den))
    };
    (0..count).map(show).collect()
}

fn straight(picture: &Pixmap) -> Vec<Pixel> {
    pixels_of(picture).iter().copied().map(unpremultiply).collect()
}

#[test]
fn every_frame_comes_back_exactly_and_leaves_no_trail() {
    for (format, background, anti_alias) in [
        (OutputFormat::Gif, Color::WHITE, true),
        (OutputFormat::Gif, Color::TRANSPARENT, false),
        (OutputFormat::Apng, Color::WHITE, true),
        (OutputFormat::Apng, Color::TRANSPARENT, true),
    ] {
        let frames: Vec<Pixmap> = (0..100).map(|step| ball(step, background, anti_alias)).collect();
        let expected: Vec<ShownFrame> = frames.iter().map(|frame| (straight(frame), 40)).collect();
        assert!(play(format, &frames, 25.0, 4000.0) == expected, "{format:?} on {background:?}");
    }
}

#[test]
fn delays_add_up_at_every_rate() {
    for (format, background) in
        [(OutputFormat::Gif, Color::WHITE), (OutputFormat::Gif, Color::TRANSPARENT), (OutputFormat::Apng, Color::WHITE)]
    {
        for fps in [10, 25, 30, 50, 60, 120] {
            let frames: Vec<Pixmap> = (0..=2 * fps).map(|step| ball(step, background, false)).collect();
            let shown = play(format, &frames[..2 * fps], fps as f64, 2000.0);
            assert!(shown.iter().map(|(_, delay)| delay).sum::<u64>().abs_diff(2000) <= 10, "{format:?} at {fps}");
            assert!(shown.iter().all(|(_, delay)| *delay >= if format == OutputFormat::Gif { 20 } else { 11 }));
            assert!(shown.iter().all(|(screen, _)| frames.iter().any(|frame| straight(frame) == *screen)));
        }
    }
}

#[test]
fn a_frame_at_the_very_end_is_shown_without_adding_time() {
    let frames: Vec<Pixmap> = (0..3).map(|step| ball(step, Color::WHITE, true)).collect();
    let shown = play(OutputFormat::Gif, &frames, 10.0, 200.0);
    assert_eq!(shown.iter().map(|(_, delay)| *delay).collect::<Vec<_>>(), [100, 80, 20]);
}

#[test]
fn equal_frames_merge_and_long_holds_split() {
    let frames = [0, 0, 0, 1, 1].map(|step| ball(step, Color::WHITE, true));
    for (format, expected) in
        [(OutputFormat::Gif, vec![300, 655_350, 44_350]), (OutputFormat::Apng, vec![300, 65_535, 4_165])]
    {
        let shown = play(format, &frames, 10.0, expected.iter().sum::<u64>() as f64);
        assert_eq!(shown.iter().map(|(_, delay)| *delay).collect::<Vec<_>>(), expected);
        assert!(shown[2].0 == straight(&frames[4]));
    }
}

#[test]
fn flat_colours_stay_exact_among_too_many_for_a_palette() {
    let color_at = |x: usize, y: usize| match y {
        ..5 => [17, 99 + (x / 8) as u8, 201, 255],
        _ => [x as u8 * 2, y as u8 * 2, (x + y) as u8, 255],
    };
    let mut picture = blank();
    picture
        .data_mut()
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(0..)
        .for_each(|(pixel, at)| *pixel = color_at(at % WIDTH, at / WIDTH));
    let (screen, _) = &play(OutputFormat::Gif, std::slice::from_ref(&picture), 25.0, 40.0)[0];
    assert_eq!(screen[..50], pixels_of(&picture)[..50]);
    let worst = screen.as_flattened().iter().zip(picture.data()).map(|(a, b)| a.abs_diff(*b)).max();
    assert!(worst <= Some(6), "{worst:?}");
}

#[test]
fn a_count_is_the_number_of_plays() {
    let frames = [ball(0, Color::WHITE, true)];
    let times = |count| PlayCount::Times(NonZeroU32::new(count).unwrap());
    for (plays, repeat, number) in [
        (PlayCount::Forever, ::gif::Repeat::Infinite, 0),
        (times(1), ::gif::Repeat::Finite(0), 1),
        (times(3), ::gif::Repeat::Finite(2), 3),
    ] {
        let [gif, apng] =
            [OutputFormat::Gif, OutputFormat::Apng].map(|format| encode(format, &frames, 25.0, 40.0, plays));
        assert_eq!(::gif::Decoder::new(gif.as_slice()).unwrap().repeat(), repeat);
        let reader = png::Decoder::new(Cursor::new(apng)).read_info().unwrap();
        assert_eq!(reader.info().animation_control.unwrap().num_plays, number);
    }
}
