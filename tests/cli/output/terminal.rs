//! `--show`: the picture protocols, and how one is chosen.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use regex::Regex;

use crate::support::{AssertExt, Project};

const SPEC: &str = "{version: 2, type: chart, title: Tea, height: 301, children: [{type: area, data: [1, 3, 2]}]}";

/// What a protocol prints, and a project that has the same picture as `a.png`.
fn shown(protocol: &str) -> (String, Project) {
    let project = Project::with_spec(SPEC);
    (project.run(&format!("render spec.yaml -o a.png --show={protocol}")).success().stdout_text(), project)
}

#[test]
fn kitty_gets_the_picture_in_chunks() {
    let (printed, project) = shown("kitty");
    let sequence = Regex::new("\x1b_G([^;]*);([^\x1b]*)\x1b\\\\").unwrap();
    let chunks: Vec<[&str; 2]> = sequence.captures_iter(&printed).map(|found| found.extract().1).collect();
    let (last, others) = chunks.split_last().unwrap();
    assert!(chunks[0][0].starts_with("a=T,f=100,") && last[0] == "m=0");
    assert!(others.iter().all(|[keys, data]| keys.ends_with("m=1") && data.len() == 4096));
    assert_eq!(
        STANDARD.decode(chunks.iter().map(|[_, data]| *data).collect::<String>()).unwrap(),
        project.bytes("a.png")
    );
}

#[test]
fn iterm_gets_the_picture_as_an_inline_file() {
    let (printed, project) = shown("iterm");
    let (keys, data) = printed.strip_suffix("\x07\n").unwrap().split_once(':').unwrap();
    assert_eq!(keys, format!("\x1b]1337;File=inline=1;size={}", project.bytes("a.png").len()));
    assert_eq!(STANDARD.decode(data).unwrap(), project.bytes("a.png"));
}

#[test]
fn sixels_decode_to_the_picture() {
    let (printed, project) = shown("sixel");
    let picture = project.picture("a.png");
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let body =
        printed.strip_prefix(&format!("\x1bP0;1q\"1;1;{width};{height}")).unwrap().strip_suffix("\x1b\\\n").unwrap();
    let (mut palette, mut pixels) = ([[0; 3]; 256], vec![None; width * height]);
    let (mut color, mut x, mut top) = (0, 0, 0);
    for found in Regex::new(r"#(\d+)(?:;2;(\d+);(\d+);(\d+))?|(?:!(\d+))?([?-~])|[$-]").unwrap().captures_iter(body) {
        let number = |group| found.get(group).map(|digits| digits.as_str().parse::<usize>().unwrap());
        if let Some(index) = number(1) {
            color = index;
            if number(2).is_some() {
                palette[index] = [2, 3, 4].map(|group| (number(group).unwrap() * 255 / 100) as u8);
            }
        } else if let Some(sixel) = found.get(6) {
            for _ in 0..number(5).unwrap_or(1) {
                for row in (0..6).filter(|row| ((sixel.as_str().as_bytes()[0] - b'?') >> row) & 1 == 1) {
                    pixels[(top + row) * width + x] = Some(palette[color]);
                }
                x += 1;
            }
        } else {
            (x, top) = (0, top + if &found[0] == "-" { 6 } else { 0 });
        }
    }
    for (decoded, pixel) in pixels.iter().zip(picture.data().chunks(4)) {
        assert!(decoded.unwrap().iter().zip(pixel).all(|(a, b)| a.abs_diff(*b) <= 12), "{decoded:?} for {pixel:?}");
    }
}

/// Runs in a pseudo-terminal, which util-linux's `script` provides.
#[cfg(target_os = "linux")]
mod on_a_terminal {
    use std::io::{Read, Write};
    use std::process::{Command, Stdio};

    use assert_cmd::cargo::cargo_bin;

    use crate::support::{Project, left_out};

    const QUESTION: &str = "\x1b[c";

    /// What a terminal of 100 columns receives from `plot`, if it gives `answer` when it is asked. Its modes must be
    /// the same afterwards.
    fn plot(variables: &str, flags: &str, answer: &str) -> Option<String> {
        let project = Project::new();
        project.write("a.csv", "drink,cups\ntea,3\ncoffee,5\n");
        let line =
            format!("stty cols 100 rows 30; stty -g; cat a.csv | {variables} \"$CHARTGEN\" plot {flags}; stty -g");
        let mut command = Command::new("script");
        command.args(["-qec", &line, "/dev/null"]).current_dir(project.path("")).env_clear();
        command.env("PATH", std::env::var_os("PATH")?).env("CHARTGEN", cargo_bin!("chartgen")).env("TERM", "xterm");
        let Ok(mut child) = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() else {
            left_out("script", "showing charts on a terminal");
            return None;
        };
        let (mut keyboard, mut received) = (child.stdin.take().unwrap(), Vec::new());
        for byte in std::io::BufReader::new(child.stdout.take().unwrap()).bytes() {
            received.push(byte.unwrap());
            if received.ends_with(QUESTION.as_bytes()) {
                keyboard.write_all(answer.as_bytes()).unwrap();
            }
        }
        assert!(child.wait().unwrap().success());
        let received = String::from_utf8(received).unwrap();
        assert_eq!(received.lines().next(), received.lines().last());
        Some(received)
    }

    #[test]
    fn a_silent_terminal_is_asked_once_and_gets_text_in_colour() {
        let Some(received) = plot("", "", "") else { return };
        assert_eq!(received.matches(QUESTION).count(), 1);
        assert!(received.contains("coffee") && received.contains('█') && received.contains(";38;5;"), "{received}");
    }

    #[test]
    fn the_answer_chooses_the_protocol() {
        for (answer, sign) in
            [("\x1b_Gi=31;OK\x1b\\\x1b[?62c", "_Ga=T"), ("\x1b[?62;4;22c", "\x1bP0;1q"), ("\x1b[?64;14c", "█")]
        {
            assert!(plot("", "", answer).is_none_or(|received| received.contains(sign)), "{answer:?}");
        }
    }

    #[test]
    fn the_environment_chooses_without_a_question() {
        for (variables, flags, sign) in [
            ("TERM=xterm-kitty", "", "_Ga=T"),
            ("TERM_PROGRAM=iTerm.app", "", "]1337;File="),
            ("CHARTGEN_SHOW=sixel", "", "\x1bP0;1q"),
            ("TMUX=yes KITTY_WINDOW_ID=1", "", "█"),
            ("TMUX=yes", "--show=kitty", "\x1bPtmux;\x1b\x1b_Ga=T"),
        ] {
            let Some(received) = plot(variables, flags, "") else { return };
            assert!(received.contains(sign) && !received.contains(QUESTION), "{variables}");
        }
    }

    #[test]
    fn text_is_as_wide_as_the_terminal_and_respects_no_color() {
        let Some(received) = plot("NO_COLOR=1", "--show=text --type line -q", "") else { return };
        let widths = received.lines().filter(|line| line.contains('─')).map(|line| line.chars().count());
        assert!(!received.contains('\x1b') && (90..=100).contains(&widths.max().unwrap()), "{received}");
    }
}
