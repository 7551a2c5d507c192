//! A temporary folder to run chartgen in, and ways to look at what it did.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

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
        let mut command = Command::new(env!("CARGO_BIN_EXE_chartgen"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("GITHUB_ACTIONS").env_remove("NO_COLOR");
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs chartgen from a shell that has first run `setup`.
    pub fn run_after(&self, setup: &str, arguments: &str) -> Run {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!(r#"{setup}; exec "$0" "$@""#), env!("CARGO_BIN_EXE_chartgen")]);
        Run::of(shell.args(arguments.split_whitespace()).current_dir(self.0.path()))
    }

    /// The box of the first element of one part of a named component, at the end of the script of `spec.yaml`.
    #[track_caller]
    pub fn element_box(&self, child_name: &str, target: &str) -> kurbo::Rect {
        let listing = self.run("inspect spec.yaml --json").succeeds().stdout;
        let elements: Vec<serde_json::Value> = serde_json::from_str(&listing).unwrap();
        let found = elements.iter().find(|element| element["childName"] == child_name && element["target"] == target);
        let area = &found.unwrap_or_else(|| panic!("no {target} of {child_name} in\n{listing}"))["box"];
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|key| area[key].as_f64().unwrap());
        kurbo::Rect::from_origin_size((x, y), (width, height))
    }

    pub fn run_with_input(&self, arguments: &str, input: &str) -> Run {
        let mut child = self.command(arguments).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }
}

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        command.output().unwrap().into()
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, Some(status), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Run {
        self.exits(0)
    }

    /// Asserts that the text is on standard output or standard error.
    #[track_caller]
    pub fn says(self, text: &str) -> Run {
        assert!(
            self.stdout.contains(text) || self.stderr.contains(text),
            "no {text:?} in\n{}\n{}",
            self.stdout,
            self.stderr
        );
        self
    }

    /// Standard output as JSON Lines.
    #[track_caller]
    pub fn records(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Run { status: output.status.code(), stdout, stderr }
    }
}

/// The SVG of a spec that must render.
#[track_caller]
pub fn svg(spec: &str) -> String {
    Project::with_spec(spec).run("render spec.yaml --no-system-fonts").succeeds().stdout
}

/// The SVG of a spec at a time in milliseconds.
#[track_caller]
pub fn svg_at(spec: &str, time: u32) -> String {
    Project::with_spec(spec).run(&format!("render spec.yaml --no-system-fonts --at {time}")).succeeds().stdout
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
    Project::with_spec(spec).run("render spec.yaml --no-system-fonts").exits(2).stderr
}

/// Each stretch of text in an SVG, which must be well formed.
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

/// Waits for another process to bring something about. The deadline only keeps a failure from hanging.
#[track_caller]
pub fn eventually(mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !holds() {
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}
