//! What chartgen asks of ffmpeg, and how it explains a failure. Shell scripts stand in for ffmpeg.

use assert_cmd::assert::Assert;

use crate::support::{AssertExt, Project, SQUARE};

const WRITES_ITS_ARGUMENTS: &str = r#"echo "$*" > film"#;

/// Renders `output` with an ffmpeg that lists `encoders`, and otherwise reads its input and runs `script`. It is found
/// through a relative entry of the PATH.
fn render(output: &str, encoders: &[&str], script: &str) -> (Project, Assert) {
    let project = Project::with_spec(SQUARE);
    let listing: String = encoders.iter().map(|name| format!(" V....D {name}  Some codec\n")).collect();
    let lists = format!("case \"$*\" in *-encoders*) echo 'Encoders:\n{listing}'; exit;; esac");
    project.write("mock", format!("#!/bin/sh\n{lists}\ncat > /dev/null\n{script}\n"));
    // The shell makes the copy, since a file that a parallel test's child holds open for writing cannot be run.
    let install = "mkdir bin; cp mock bin/ffmpeg; chmod +x bin/ffmpeg; PATH=bin:$PATH";
    let run = project.run_after(install, &format!("render spec.yaml -o {output}"));
    (project, run)
}

#[test]
fn mp4_takes_the_best_h264_encoder_and_tags_its_colours() {
    for (encoders, chosen) in [(["libopenh264", "libx264"], "libx264"), (["libx264rgb", "libopenh264"], "libopenh264")]
    {
        let (project, run) = render("a.mp4", &encoders, WRITES_ITS_ARGUMENTS);
        run.success();
        let arguments = project.text("a.mp4");
        assert!(arguments.contains(&format!("-c:v {chosen} ")) && arguments.contains("setparams="), "{arguments}");
    }
}

#[test]
fn a_missing_encoder_is_named() {
    for (output, script, wanted) in
        [("a.mp4", WRITES_ITS_ARGUMENTS, "libx264 or libopenh264"), ("a.webm", "exit 8", "libvpx-vp9")]
    {
        let (project, run) = render(output, &["mpeg4"], script);
        run.code(2).says(wanted);
        assert!(!project.path(output).exists());
    }
}

#[test]
fn an_empty_film_is_an_error() {
    let (project, run) = render("a.mp4", &["libx264"], ": > film");
    run.code(2).says("ffmpeg wrote nothing");
    assert!(!project.path("a.mp4").exists());
}
