//! A temporary folder to run chartgen in, and ways to look at what it did.

pub mod browser;
#[path = "../../conformance/resvg_tree.rs"]
mod resvg_tree;
pub mod rng;
pub mod text_boxes;
pub mod workbook;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{self, Stdio};
use std::time::{Duration, Instant};

use assert_cmd::Command;
use assert_cmd::assert::Assert;
use assert_cmd::cargo::cargo_bin;
use tempfile::TempDir;
use tiny_skia::Pixmap;

/// A small spec with two named moments: a red square, and then a blue one. It lasts one second.
pub const SQUARE: &str = "\
svg: svg
width: 60
height: 40
state: {color: red}
pace: {hold: 500}
children:
  - {svg: rect, x: 10, y: 10, width: 20, height: 20, fill: {expr: state.color}}
  - {svg: text, x: 32, y: 25, fontSize: 10, text: {expr: state.color}}
script:
  - snapshot: before
  - setState: {color: blue}
  - snapshot: after
";

pub const RED: [u8; 4] = [255, 0, 0, 255];
pub const BLUE: [u8; 4] = [0, 0, 255, 255];

/// Only a hang takes this long, however busy the machine.
const TIMEOUT: Duration = Duration::from_secs(600);

/// A temporary folder in which a test writes files and runs chartgen.
pub struct Project(TempDir);

impl Project {
    pub fn new() -> Project {
        Project(tempfile::tempdir().unwrap())
    }

    /// A project that holds `spec.yaml`.
    pub fn with_spec(spec: &str) -> Project {
        let project = Project::new();
        project.write("spec.yaml", spec);
        project
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Project {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    #[track_caller]
    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    #[track_caller]
    pub fn picture(&self, name: &str) -> Pixmap {
        Pixmap::decode_png(&self.bytes(name)).unwrap()
    }

    /// The names in a folder, hidden ones too, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// chartgen in this folder, ready for more arguments. `arguments` is split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::from_std(self.process(arguments));
        command.timeout(TIMEOUT);
        command
    }

    /// Like [`Project::command`], for tests that redirect a stream or act while chartgen runs.
    pub fn process(&self, arguments: &str) -> process::Command {
        self.in_folder(process::Command::new(cargo_bin!("chartgen")), arguments)
    }

    pub fn run(&self, arguments: &str) -> Assert {
        self.command(arguments).assert()
    }

    /// What `inspect --data --json` lists for `spec.yaml`.
    pub fn plotted(&self) -> serde_json::Value {
        serde_json::from_str(&self.run("inspect spec.yaml --data --json").success().stdout_text()).unwrap()
    }

    pub fn run_with_input(&self, arguments: &str, input: &str) -> Assert {
        self.command(arguments).write_stdin(input).assert()
    }

    /// Runs chartgen from a shell that has first run `setup`.
    pub fn run_after(&self, setup: &str, arguments: &str) -> Assert {
        let mut shell = process::Command::new("sh");
        shell.args(["-c", &format!(r#"{setup}; exec "$0" "$@""#)]).arg(cargo_bin!("chartgen"));
        Command::from_std(self.in_folder(shell, arguments)).timeout(TIMEOUT).assert()
    }

    fn in_folder(&self, mut command: process::Command, arguments: &str) -> process::Command {
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("GITHUB_ACTIONS").env_remove("GITHUB_WORKSPACE").env_remove("NO_COLOR");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// The box of the first element of one part of a named component, at the end of the script of `spec.yaml`.
    #[track_caller]
    pub fn element_box(&self, child_name: &str, target: &str) -> kurbo::Rect {
        let listing = self.run("inspect spec.yaml --json").success().stdout_text();
        let elements: Vec<serde_json::Value> = serde_json::from_str(&listing).unwrap();
        let found = elements.iter().find(|element| element["childName"] == child_name && element["target"] == target);
        bounds(found.unwrap_or_else(|| panic!("no {target} of {child_name} in\n{listing}")))
    }
}

/// Ways to read what a finished run printed, beside the assertions of `assert_cmd`.
pub trait AssertExt {
    fn stdout_text(&self) -> String;

    fn stderr_text(&self) -> String;

    /// Standard output as JSON Lines.
    fn json_lines(&self) -> Vec<serde_json::Value>;

    /// Asserts that the text is on standard output or standard error.
    fn says(self, text: &str) -> Self;
}

impl AssertExt for Assert {
    fn stdout_text(&self) -> String {
        String::from_utf8_lossy(&self.get_output().stdout).into_owned()
    }

    fn stderr_text(&self) -> String {
        String::from_utf8_lossy(&self.get_output().stderr).into_owned()
    }

    #[track_caller]
    fn json_lines(&self) -> Vec<serde_json::Value> {
        self.stdout_text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    fn says(self, text: &str) -> Assert {
        let (out, errors) = (self.stdout_text(), self.stderr_text());
        assert!(out.contains(text) || errors.contains(text), "no {text:?} in\n{out}\n{errors}");
        self
    }
}

/// Says that a test is left out for want of a program. Where `REQUIRE_TOOLS` is set, as in CI, that is a failure.
#[track_caller]
pub fn left_out(program: &str, purpose: &str) {
    assert!(std::env::var_os("REQUIRE_TOOLS").is_none(), "{program} is not installed, and is needed for {purpose}");
    // Unlike `eprintln!`, this is not captured by the test harness, so the note is always shown.
    let note = format!("left out, as {program} is not installed: {purpose}\n");
    std::io::stderr().write_all(note.as_bytes()).unwrap();
}

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The SVG of a spec that must render.
#[track_caller]
pub fn svg(spec: &str) -> String {
    Project::with_spec(spec).run("render spec.yaml --no-system-fonts").success().stdout_text()
}

/// The SVG of a spec at a time in milliseconds.
#[track_caller]
pub fn svg_at(spec: &str, time: u32) -> String {
    Project::with_spec(spec).run(&format!("render spec.yaml --no-system-fonts --at {time}")).success().stdout_text()
}

/// One attribute of each element with this tag; empty where it is not set.
#[track_caller]
pub fn attribute_values(svg: &str, tag: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name(tag));
    elements.map(|node| node.attribute(name).unwrap_or_default().to_owned()).collect()
}

/// The messages about a spec that must be refused.
#[track_caller]
pub fn error(spec: &str) -> String {
    Project::with_spec(spec).run("render spec.yaml --no-system-fonts").code(2).stderr_text()
}

/// The text nodes of an SVG, which must be well formed.
#[track_caller]
pub fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).map(str::trim);
    texts.filter(|text| !text.is_empty()).map(str::to_owned).collect()
}

/// Red, green, blue and alpha, premultiplied.
#[track_caller]
pub fn pixel(picture: &Pixmap, x: u32, y: u32) -> [u8; 4] {
    let pixel = picture.pixel(x, y).unwrap();
    [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]
}

/// Waits until another process has made `condition` true. Fails after a minute, so that a test cannot hang.
#[track_caller]
pub fn eventually(mut condition: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !condition() {
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// What `inspect --data --json` lists for a spec.
pub fn plotted(spec: &str) -> serde_json::Value {
    Project::with_spec(spec).plotted()
}

/// The box of an element that `inspect --json` lists.
#[track_caller]
pub fn bounds(element: &serde_json::Value) -> kurbo::Rect {
    let [x, y, width, height] = ["x", "y", "width", "height"].map(|key| element["box"][key].as_f64().unwrap());
    kurbo::Rect::from_origin_size((x, y), (width, height))
}
