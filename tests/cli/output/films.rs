//! GIF, APNG and video.

use std::io::Cursor;
use std::process::Command;

use assert_cmd::assert::OutputAssertExt;

use crate::support::{AssertExt, Project, SQUARE, left_out};

const MOVING_POINTER: &str = "\
svg: svg
width: 81
height: 45
pace: {move: 600, hold: 200}
children: [{svg: circle, cx: 40, cy: 20, r: 15, fill: teal}]
script: [{click: [50, 10]}]
";

/// Each whole frame of an opaque GIF as RGBA, with its delay in milliseconds.
fn decode_gif(bytes: &[u8]) -> Vec<(Vec<u8>, u32)> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let decoder = options.read_info(bytes).unwrap();
    let stride = usize::from(decoder.width());
    let mut screen = vec![[0; 4]; stride * usize::from(decoder.height())];
    let show = |frame: gif::Frame| {
        let [left, top, width] = [frame.left, frame.top, frame.width].map(usize::from);
        for (at, pixel) in frame.buffer.as_chunks::<4>().0.iter().enumerate().filter(|(_, pixel)| pixel[3] > 0) {
            screen[(top + at / width) * stride + left + at % width] = *pixel;
        }
        (screen.concat(), u32::from(frame.delay) * 10)
    };
    decoder.into_iter().map(Result::unwrap).map(show).collect()
}

fn apng_delays(bytes: &[u8]) -> Vec<u32> {
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    let mut buffer = vec![0; reader.output_buffer_size().unwrap()];
    let count = reader.info().animation_control.unwrap().num_frames;
    let delay = |_| {
        reader.next_frame(&mut buffer).unwrap();
        let control = reader.info().frame_control.unwrap();
        u32::from(control.delay_num) * 1000 / u32::from(control.delay_den)
    };
    (0..count).map(delay).collect()
}

#[test]
fn each_frame_of_a_gif_is_near_the_png_of_its_moment() {
    let project = Project::with_spec(MOVING_POINTER);
    project.run("render spec.yaml -o out.gif -o {frame}.png").success();
    let frames = decode_gif(&project.bytes("out.gif"));
    assert!(frames.len() > 10);
    let mut time = 0;
    for (screen, delay) in frames {
        let still = project.picture(&format!("{:04}.png", time / 40));
        assert!(screen.iter().zip(still.data()).all(|(a, b)| a.abs_diff(*b) <= 8), "at {time} ms");
        time += delay;
    }
}

#[test]
fn delays_add_up_to_the_time_of_the_script() {
    let project = Project::with_spec(MOVING_POINTER);
    for fps in [10, 25, 30, 60] {
        project.run(&format!("render spec.yaml -o out.gif -o out.apng --fps {fps}")).success();
        let delays: Vec<u32> = decode_gif(&project.bytes("out.gif")).into_iter().map(|(_, delay)| delay).collect();
        assert!(delays.iter().all(|&delay| delay >= 20));
        assert_eq!(delays.iter().sum::<u32>(), 1000, "{fps}");
        assert_eq!(apng_delays(&project.bytes("out.apng")).iter().sum::<u32>(), 1000, "{fps}");
    }
}

#[test]
fn films_draw_the_pointer_unless_told_not_to() {
    let project = Project::with_spec(MOVING_POINTER);
    project.run("render spec.yaml -o with.gif -o still.png").success();
    project.run("render spec.yaml -o without.gif --set output.pointer=false").success();
    let [with, without] = ["with.gif", "without.gif"].map(|name| decode_gif(&project.bytes(name)));
    assert_eq!(without, [(project.picture("still.png").take(), 1000)]);
    assert_ne!(with.last().unwrap().0, without[0].0);
}

#[test]
fn films_have_the_same_bytes_on_one_thread_as_on_many() {
    let project = Project::with_spec(MOVING_POINTER);
    let films = |jobs: u32| {
        project.run(&format!("render spec.yaml -o a.gif -o a.apng -o a.anim.svg --fps 50 --jobs {jobs}")).success();
        ["a.gif", "a.apng", "a.anim.svg"].map(|name| project.bytes(name))
    };
    assert!(films(1) == films(4));
}

#[test]
fn a_frame_that_cannot_be_painted_is_reported_at_its_step_before_any_later_error() {
    let project = Project::with_spec(
        "\
svg: svg
width: 100
height: 10
state: {dash: 20}
children: [{svg: line, x2: 100, stroke: red, strokeDasharray: {expr: state.dash}}]
script:
  - {setState: {dash: 1}, hold: 40}
  - {setState: {dash: 20}, hold: 40}
  - wait: {expr: missing}
",
    );
    for jobs in [1, 4] {
        let run = project.run(&format!("render spec.yaml -o a.gif --limit dashes=20 --jobs {jobs}"));
        run.failure().says("`dashes` limit").says("spec.yaml:7:");
        assert_eq!(project.list("."), ["spec.yaml"]);
    }
}

#[test]
fn a_film_has_room_for_its_longest_caption_whether_that_is_written_or_computed() {
    let long = "Far too long for one line of a small picture";
    let film = |step: String| {
        let project =
            Project::with_spec(&format!("{{svg: svg, width: 200, height: 20, script: [caption: A, {step}]}}"));
        project.run("render spec.yaml -o a.gif").success();
        project.bytes("a.gif")
    };
    let height = |gif: &[u8]| gif::Decoder::new(gif).unwrap().height();
    let (written, short) = (film(format!("caption: {long}")), height(&film("caption: B".into())));
    assert!(height(&written) > short);
    assert!(written == film(format!("caption: {{expr: '\"{long}\"'}}")));
    assert!(written == film(format!("each: {{of: [1], steps: [caption: {long}]}}")));
    assert_eq!(height(&film(format!("each: {{of: [], steps: [caption: {long}]}}"))), short);
}

#[test]
fn loop_is_true_false_or_a_count() {
    let project = Project::with_spec(SQUARE);
    for (value, repeat) in
        [("true", gif::Repeat::Infinite), ("false", gif::Repeat::Finite(0)), ("3", gif::Repeat::Finite(2))]
    {
        project.run(&format!("render spec.yaml -o out.gif --set output.loop={value}")).success();
        assert_eq!(gif::Decoder::new(project.bytes("out.gif").as_slice()).unwrap().repeat(), repeat);
    }
}

#[test]
fn ffmpeg_plays_every_format_at_an_odd_size() {
    if Command::new("ffmpeg").arg("-version").output().is_err() {
        return left_out("ffmpeg", "playing films");
    }
    let project = Project::with_spec(MOVING_POINTER);
    project.run("render spec.yaml -o a.gif -o a.apng -o a.webm -o a.mp4 --output=-i:x.mp4").success();
    for (name, pixels) in
        [("a.gif", 81 * 45), ("a.apng", 81 * 45), ("a.webm", 81 * 45), ("a.mp4", 82 * 46), ("-i:x.mp4", 82 * 46)]
    {
        let decode = "-pix_fmt gray -f rawvideo -".split(' ');
        let output = Command::new("ffmpeg").arg("-i").arg(project.path(name)).args(decode).output().unwrap();
        assert!(
            output.status.success() && !output.stdout.is_empty() && output.stdout.len().is_multiple_of(pixels),
            "{name}"
        );
        assert!(output.stdout[0] > 250, "{name} has a white background");
        if name.ends_with("mp4") || name.ends_with("webm") {
            assert_eq!(output.stdout.len() / pixels, 25, "{name}");
        }
    }
}

#[test]
fn a_missing_ffmpeg_is_explained() {
    let project = Project::with_spec(SQUARE);
    project
        .command("render spec.yaml -o a.svg -o a.mp4")
        .env("PATH", project.path("none"))
        .assert()
        .code(2)
        .says("needs ffmpeg");
    assert_eq!(project.list("."), ["spec.yaml"]);
}

#[cfg(unix)]
#[test]
fn a_failing_ffmpeg_is_quoted() {
    let project = Project::with_spec(SQUARE);
    // A shell writes the script. If this process did, a child forked by a parallel test could inherit the open file,
    // and a file that is open for writing cannot be run.
    let install = "mkdir bin; printf '#!/bin/sh\\necho no such encoder >&2; exit 3' > bin/ffmpeg; chmod +x bin/ffmpeg";
    Command::new("sh").args(["-c", install]).current_dir(project.path(".")).assert().success();
    project
        .command("render spec.yaml -o a.webm")
        .env("PATH", project.path("bin"))
        .assert()
        .code(2)
        .says("no such encoder");
    assert_eq!(project.list("."), ["bin", "spec.yaml"]);
}
