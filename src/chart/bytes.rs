//! Records one output of a chart, and returns its bytes.

use std::io::{self, Read, Seek};

use super::options::TextGrid;
use super::recorder::{OutputKind, OutputRequest, OutputSink, StillId};
use super::{At, Chart, Error};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode::{Destination, OutputFormat, Scratch};

impl Chart {
    /// Plays the script, and returns the file that `chartgen render` would write: a film of the whole script, or a
    /// still of its end. A film is first written in the system's temporary folder.
    ///
    /// ```
    /// use chartgen::{Chart, Options, OutputFormat};
    ///
    /// let spec = "{type: bar, data: [3, 5], animate: true, script: [wait: 200]}";
    /// let chart = Chart::parse(spec, &Options::default())?;
    /// let holds = |file: Vec<u8>, part: &str| String::from_utf8_lossy(&file).contains(part);
    ///
    /// assert!(holds(chart.render(OutputFormat::Svg)?, "<svg"));
    /// assert!(chart.render(OutputFormat::Png)?.starts_with(b"\x89PNG"));
    /// assert!(chart.render(OutputFormat::Pdf)?.starts_with(b"%PDF"));
    /// assert!(holds(chart.render(OutputFormat::Text)?, "███"));
    ///
    /// assert!(chart.render(OutputFormat::Gif)?.starts_with(b"GIF89a"));
    /// assert!(holds(chart.render(OutputFormat::Apng)?, "acTL"));
    /// assert!(holds(chart.render(OutputFormat::AnimatedSvg)?, "<animate"));
    /// # Ok::<(), chartgen::Error>(())
    /// ```
    ///
    /// A file's name can choose the format. Video needs `ffmpeg`:
    ///
    /// ```no_run
    /// use chartgen::{Chart, Options, OutputFormat};
    ///
    /// let chart = Chart::open("race.yaml", &Options::default().set("output.fps", 30))?;
    /// for name in ["race.mp4", "race.webm"] {
    ///     let format = OutputFormat::of_file(name).ok_or("unknown format")?;
    ///     std::fs::write(name, chart.render(format)?)?;
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn render(&self, format: OutputFormat) -> Result<Vec<u8>, Error> {
        self.record_bytes(format, At::End).map_err(|error| self.error(vec![error]))
    }

    /// As [`Chart::render`], for a still of any moment. Fails for a film's format.
    ///
    /// ```
    /// use chartgen::{At, Chart, Options, OutputFormat};
    ///
    /// let chart = Chart::parse("{type: bar, data: [3, 5], script: [snapshot: start]}", &Options::default())?;
    /// let start = At::Snapshot("start".into());
    /// assert!(chart.render_at(OutputFormat::Pdf, &start)?.starts_with(b"%PDF"));
    /// assert!(chart.render_at(OutputFormat::Gif, &start).is_err());
    /// # Ok::<(), chartgen::Error>(())
    /// ```
    pub fn render_at(&self, format: OutputFormat, at: &At) -> Result<Vec<u8>, Error> {
        if format.is_film() {
            let error = Diagnostic::error(format!("{} holds a film, not one moment", format.extension()));
            return Err(error.hint("write a film with Chart::render").into());
        }
        self.record_bytes(format, at.clone()).map_err(|error| self.error(vec![error]))
    }

    fn record_bytes(&self, format: OutputFormat, at: At) -> Result<Vec<u8>> {
        let failed = |error: io::Error| Destination::Temporary.write_error(&error);
        let kind = match format {
            OutputFormat::Svg | OutputFormat::Png | OutputFormat::Pdf => OutputKind::Still,
            OutputFormat::Text => OutputKind::Text(TextGrid::default()),
            OutputFormat::AnimatedSvg
            | OutputFormat::Gif
            | OutputFormat::Apng
            | OutputFormat::Mp4
            | OutputFormat::Webm => OutputKind::Film(tempfile::tempfile().map_err(failed)?, Destination::Temporary),
        };
        let (requests, mut bytes) = ([OutputRequest { format, kind }], Vec::new());
        self.record(&requests, at, &Scratch::default(), &mut StillSink(&mut bytes))?;
        if let [OutputRequest { kind: OutputKind::Film(mut file, _), .. }] = requests {
            file.rewind().and_then(|()| file.read_to_end(&mut bytes)).map_err(failed)?;
        }
        Ok(bytes)
    }
}

/// Keeps the one still of a run.
struct StillSink<'a>(&'a mut Vec<u8>);

impl OutputSink for StillSink<'_> {
    fn write(&mut self, _request: usize, _id: StillId, bytes: Vec<u8>) -> Result<()> {
        *self.0 = bytes;
        Ok(())
    }
}
