//! One open page: its own copy of the chart, the moment that it shows and the steps that it has recorded.
//!
//! After each recorded step the whole script is played again, and the person goes on from where that ends. So the
//! picture is always the one that the saved script will give.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::time::{Instant, SystemTime};

use rustc_hash::FxHashSet;
use serde_json::{Value as Json, json};

use super::protocol::{Page, Request};
use super::recording::{Recording, step_for_button, written, yaml_line};
use super::spec_source::SpecSource;
use crate::chart::{Playback, Preview, Renderer, StopAt};
use crate::cli::console::counted;
use crate::cli::message;
use crate::cli::session::panic_error;
use crate::cli::watch::{FileStamps, Watcher};
use crate::diagnostic::{Diagnostic, Result, Severity};
use crate::interact::{self, Input, ManualPlayer, tab_order};
use crate::limits::Stopwatch;
use crate::{At, Chart, Error, Options};

/// The most texts that are offered for an `expect`.
const MAX_TEXTS: usize = 200;

/// What all tabs share.
pub struct Settings {
    pub source: SpecSource,
    pub options: Options,
    /// `--scale`, which takes the place of the screen's.
    pub scale: Option<f64>,
    pub strict: bool,
}

/// What drives the picture.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Script,
    Try,
    Record,
}

/// How much must be done again before the next request.
#[derive(PartialEq, Eq)]
enum Redo {
    Nothing,
    /// Play the script up to where the person takes over.
    Run,
    /// Read the files.
    Load,
}

struct Tab<'a> {
    page: Page,
    settings: &'a Settings,
    scale: f64,
    watcher: Watcher,
    stamps: FileStamps,
    /// Times each request on its own.
    stopwatch: Stopwatch,
    /// The spec's bytes, if it loaded and played without an error.
    as_read: Option<Vec<u8>>,
    /// The errors and warnings of the last load.
    problems: Vec<Diagnostic>,
    mode: Mode,
    at: At,
    recording: Recording,
    /// A request that waits for a new run.
    deferred: Option<Request>,
    owes_answer: bool,
}

/// One version of the spec, with what its script shows.
struct Loaded<'a> {
    preview: &'a Preview,
    playback: Playback,
    renderer: Renderer<'a>,
}

/// Serves a page until it closes.
pub fn serve(mut page: Page, screen_scale: f64, settings: &Settings) {
    let watcher = match Watcher::new() {
        Ok(watcher) => watcher,
        Err(error) => return page.send(&notice(error.message(), true)),
    };
    let mut tab = Tab {
        page,
        settings,
        scale: settings.scale.unwrap_or(screen_scale),
        watcher,
        stamps: FileStamps::default(),
        stopwatch: Stopwatch::start(settings.options.limits),
        as_read: None,
        problems: Vec::new(),
        mode: Mode::Script,
        at: At::End,
        recording: Recording::default(),
        deferred: None,
        owes_answer: false,
    };
    while tab.page.is_open() {
        let start = SystemTime::now();
        let shown = panic::catch_unwind(AssertUnwindSafe(|| tab.load(start)));
        if let Err(error) = shown.unwrap_or_else(|_| Err(panic_error().into())) {
            tab.follow(error.inputs, start);
            tab.show_error(error.diagnostics);
        }
    }
}

impl Tab<'_> {
    /// Loads the spec and shows it, until it must be loaded again.
    fn load(&mut self, start: SystemTime) -> Result<(), Error> {
        let Settings { source, options, .. } = self.settings;
        self.stopwatch.restart();
        let options = Options { stopwatch: Some(self.stopwatch.clone()), ..options.clone() };
        let (bytes, folder) = (source.read(&options.limits)?, source.path.parent().unwrap_or(&source.path));
        let chart = Chart::read(&source.name(), &bytes[..], bytes.len() as u64, folder, &options)?;
        let preview = Preview::new(chart, self.scale)?;
        let (playback, played) = preview.play(&self.recording.steps);
        let outcome = preview.chart.error(played.clone().err().into_iter().collect());
        // A script that fails still shows what led there.
        if playback.at(&self.at).is_none() {
            return Err(outcome);
        }
        self.follow(outcome.inputs, start);
        (self.as_read, self.problems) = (played.is_ok().then_some(bytes), outcome.diagnostics);
        self.send_script(&playback, preview.step_count());
        let mut loaded = Loaded { renderer: preview.renderer(), preview: &preview, playback };
        while self.run(&mut loaded).map_err(|error| preview.chart.error(vec![error]))? != Redo::Load {}
        Ok(())
    }

    fn follow(&mut self, mut inputs: Vec<PathBuf>, start: SystemTime) {
        inputs.push(self.settings.source.path.clone());
        inputs.iter().for_each(|input| self.watcher.follow(input));
        self.stamps = FileStamps::as_read(inputs, start);
    }

    /// Shows why the spec cannot be drawn, until it must be loaded again. The page keeps its last picture.
    fn show_error(&mut self, diagnostics: Vec<Diagnostic>) {
        (self.as_read, self.problems, self.deferred) = (None, diagnostics, None);
        self.send_problems(None);
        self.send_steps(None);
        loop {
            self.send_view(json!({"isBroken": true}));
            if self.next_request().is_none_or(|request| self.edit_steps(&request) != Redo::Nothing) {
                return;
            }
        }
    }

    /// Starts what the mode calls for, and answers requests until that must be done again.
    fn run(&mut self, loaded: &mut Loaded) -> Result<Redo> {
        let env = loaded.preview.environment();
        let spec = loaded.preview.spec_with(&self.recording.steps);
        let mut stop = StopAt(if self.mode == Mode::Try { self.at.clone() } else { At::End });
        let mut player = None;
        if self.mode != Mode::Script {
            let started =
                spec.as_ref().map_err(Clone::clone).and_then(|spec| interact::hand_over(spec, &env, &mut stop));
            match started.and_then(|(player, played)| self.take_over(player, played)) {
                Ok(started) => player = Some(started),
                Err(error) if self.mode == Mode::Record => return Ok(self.refuse_step(&error)),
                Err(error) => return Err(error),
            }
        }
        self.recording.last_played = None;
        self.send_problems(None);
        self.send_steps(player.as_ref().filter(|_| self.mode == Mode::Record));
        let mut clock = Instant::now();
        loop {
            if self.deferred.is_none() {
                self.show(loaded, player.as_ref())?;
            }
            let Some(request) = self.next_request() else { return Ok(Redo::Load) };
            let elapsed = std::mem::replace(&mut clock, Instant::now()).elapsed().as_secs_f64() * 1000.0;
            let waited = player.as_mut().map_or(Ok(()), |player| player.wait(elapsed));
            match self.handle(request, loaded.preview, player.as_mut()).and_then(|redo| waited.map(|()| redo)) {
                Ok(Redo::Nothing) => {}
                Ok(redo) => return Ok(redo),
                Err(error) => self.send_problems(loaded.preview.chart.error(vec![error]).diagnostics.pop()),
            }
        }
    }

    /// Recording goes on from the end of a script that has played. Trying goes on from wherever it has stopped.
    fn take_over<'p>(&self, mut player: ManualPlayer<'p>, played: Result<()>) -> Result<ManualPlayer<'p>> {
        match (self.mode, &self.at) {
            (Mode::Record, _) => return played.map(|()| player),
            (_, At::Time(time)) => player.wait((time - player.moment().time).max(0.0))?,
            _ => {}
        }
        player.release().map(|()| player)
    }

    /// Takes back the step that does not play, or stops recording if the fault was there before.
    fn refuse_step(&mut self, error: &Diagnostic) -> Redo {
        let (what, redo) = match self.recording.last_played.take() {
            Some(steps) => {
                self.recording.steps = steps;
                ("Not added", Redo::Run)
            }
            None => {
                (self.mode, self.deferred) = (Mode::Script, None);
                ("Cannot record after a script that fails", Redo::Load)
            }
        };
        let hint = error.hints().first().map(|hint| format!("; {hint}")).unwrap_or_default();
        self.page.send(&notice(&format!("{what}: {}{hint}", error.message()), true));
        redo
    }

    /// Waits for a request. `None` if a file changes or the page closes first.
    fn next_request(&mut self) -> Option<Request> {
        while self.deferred.is_none() && self.page.is_open() && !self.watcher.poll(&self.stamps) {
            self.deferred = self.page.receive();
        }
        self.stopwatch.restart();
        self.owes_answer |= self.deferred.is_some();
        self.deferred.take()
    }

    fn handle(&mut self, request: Request, preview: &Preview, player: Option<&mut ManualPlayer>) -> Result<Redo> {
        let is_recording = self.mode == Mode::Record;
        let (step, player) = match (&request, player) {
            (Request::Seek(at), _) => {
                self.at = at.clone();
                return Ok(self.enter(Mode::Script));
            }
            (Request::Record(is_on), _) => return Ok(self.enter(if *is_on { Mode::Record } else { Mode::Script })),
            (Request::Input(Input::Leave), None) => return Ok(Redo::Nothing),
            // What the pointer did on its way out was not recorded.
            (Request::Input(Input::Leave), _) if is_recording => return Ok(Redo::Run),
            (Request::Input(_), None) => return Ok(self.defer(request, Mode::Try)),
            (Request::Add { .. }, _) if !is_recording => return Ok(self.defer(request, Mode::Record)),
            (Request::Add { action, text }, Some(player)) => (step_for_button(action, text), player),
            (Request::Rest(at), Some(player)) if is_recording => (self.recording.step_for_rest(*at, player), player),
            (Request::Input(input), Some(player)) => {
                match is_recording.then(|| self.recording.step_for(input, player)).flatten() {
                    None => return player.send(input).map(|()| Redo::Nothing),
                    step => (step, player),
                }
            }
            _ => return Ok(self.edit_steps(&request)),
        };
        let Some(step) = step else { return Ok(Redo::Nothing) };
        // A timeline plays by itself only while there is no script.
        if self.recording.steps.is_empty() && preview.step_count() == 0 && player.has_timeline() {
            self.recording.push("play".into());
        }
        self.recording.push(step);
        Ok(Redo::Run)
    }

    fn enter(&mut self, mode: Mode) -> Redo {
        if mode == Mode::Record {
            self.at = At::End;
        }
        match std::mem::replace(&mut self.mode, mode) {
            before if before == mode => Redo::Nothing,
            // The frames do not have the new steps yet.
            Mode::Record => Redo::Load,
            Mode::Script | Mode::Try => Redo::Run,
        }
    }

    fn defer(&mut self, request: Request, mode: Mode) -> Redo {
        self.deferred = Some(request);
        self.enter(mode)
    }

    /// Does the requests that need no chart.
    fn edit_steps(&mut self, request: &Request) -> Redo {
        let count = self.recording.steps.len();
        let kept = match request {
            Request::Undo => count.saturating_sub(1),
            Request::Discard => 0,
            Request::Save if count > 0 => {
                if let Err(error) = self.save() {
                    let text =
                        format!("Not saved: {}. Copy the steps, and paste them into the script.", error.message());
                    self.page.send(&notice(&text, true));
                    return Redo::Nothing;
                }
                let text = format!("Saved {} to {}", counted(count, "step"), self.settings.source.name());
                self.page.send(&notice(&text, false));
                self.mode = Mode::Script;
                0
            }
            _ => return Redo::Nothing,
        };
        self.recording.truncate(kept);
        // The frames are made again when recording stops.
        if self.mode == Mode::Record { Redo::Run } else { Redo::Load }
    }

    fn save(&self) -> Result<()> {
        let Settings { source, options, .. } = self.settings;
        if options.overrides.iter().any(|given| given.first_key() == Some("script")) {
            return Err(Diagnostic::error("--set has changed the script"));
        }
        let as_read = self.as_read.as_ref().ok_or_else(|| Diagnostic::error("the spec has an error"))?;
        source.save(as_read, &self.recording.steps, &options.limits)
    }

    /// Sends the picture, and what the page says about it.
    fn show(&mut self, loaded: &mut Loaded, player: Option<&ManualPlayer>) -> Result<()> {
        let Some((time, scripted)) = loaded.playback.at(&self.at) else { return Ok(()) };
        let moment = player.map(ManualPlayer::moment);
        let scene = moment.as_ref().map_or(scripted, |moment| moment.scene());
        self.page.send_patch(&loaded.renderer.paint(scene)?);
        let can_tab = |backwards| player.map_or_else(|| !tab_order(scene).is_empty(), |it| it.can_tab(backwards));
        self.send_view(json!({
            "time": time,
            "snapshot": if let At::Snapshot(name) = &self.at { Some(name) } else { None },
            "size": [scene.width, scene.height],
            "element": player.and_then(ManualPlayer::element_under_pointer).map(|element| element.to_json()),
            "isMoving": player.is_some_and(ManualPlayer::is_moving),
            "canTab": ([false, true].map(can_tab)),
        }));
        Ok(())
    }

    fn send_view(&mut self, mut view: Json) {
        view["type"] = "view".into();
        view["isAnswer"] = std::mem::take(&mut self.owes_answer).into();
        view["mode"] = match self.mode {
            Mode::Script => "script".into(),
            Mode::Try => "try".into(),
            Mode::Record => "record".into(),
        };
        self.page.send(&view);
    }

    fn send_script(&mut self, playback: &Playback, saved_count: usize) {
        let steps = playback.steps.iter().map(|(step, time)| json!({"text": yaml_line(&written(step)), "time": time}));
        let snapshots = playback.snapshots.iter().map(|(name, time, _)| json!({"name": name, "time": time}));
        self.page.send(&json!({
            "type": "script",
            "duration": playback.duration,
            "steps": Json::from_iter(steps),
            "snapshots": Json::from_iter(snapshots),
            "savedCount": saved_count,
        }));
    }

    /// Sends the recorded steps, and the texts that an `expect` after them could name, with the topmost first.
    fn send_steps(&mut self, player: Option<&ManualPlayer>) {
        let (texts, mut seen) = (player.map(ManualPlayer::texts).unwrap_or_default(), FxHashSet::default());
        let texts: Vec<&String> = texts.iter().rev().filter(|text| seen.insert(*text)).take(MAX_TEXTS).collect();
        let steps: Vec<String> = self.recording.steps.iter().map(yaml_line).collect();
        self.page.send(&json!({"type": "steps", "steps": steps, "texts": texts}));
    }

    /// Sends the problems of the last load, and one more if it has just arisen.
    fn send_problems(&mut self, latest: Option<Diagnostic>) {
        let source = &self.settings.source;
        let mut all: Vec<Diagnostic> = self.problems.iter().cloned().chain(latest).collect();
        if self.settings.strict {
            all.iter_mut().for_each(Diagnostic::make_strict);
        }
        let (warnings, errors): (Vec<_>, Vec<_>) = all.iter().partition(|found| found.severity() == Severity::Warning);
        let [warnings, errors] = [warnings, errors]
            .map(|found| Json::from_iter(found.into_iter().map(|one| message::human(one, Some(&source.path), false))));
        self.page.send(&json!({"type": "problems", "file": source.name(), "errors": errors, "warnings": warnings}));
    }
}

fn notice(text: &str, is_error: bool) -> Json {
    json!({"type": "notice", "text": text, "isError": is_error})
}
