//! One moment of a script: how it is named, found and drawn.

use std::fmt;

use super::{Chart, Error};
use crate::diagnostic::{Diagnostic, Result};
use crate::encode;
use crate::interact::{self, Interests, Observer, Outcome};

/// Names a moment of a script.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum At {
    /// After the last step, with every transition finished.
    End,
    /// At the `snapshot` step of this name.
    Snapshot(String),
    /// This many milliseconds after loading, which may be past the script's end.
    Time(f64),
}

/// What a chart shows at one time.
pub struct Moment<'a> {
    pub(super) chart: &'a Chart,
    pub(super) found: interact::Moment,
}

/// A picture as pixels.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pixels {
    /// The number of pixels in a row.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
    /// Red, green, blue and alpha for each pixel, row by row from the top left. The colours are sRGB, and are not
    /// premultiplied.
    pub rgba: Vec<u8>,
}

impl fmt::Debug for Pixels {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Pixels")
            .field("width", &self.width)
            .field("height", &self.height)
            .finish_non_exhaustive()
    }
}

impl Moment<'_> {
    /// Milliseconds since loading.
    pub fn time(&self) -> f64 {
        self.found.time
    }

    /// The picture as an SVG document.
    pub fn svg(&self) -> String {
        self.chart.renderer().svg(self.found.scene())
    }

    /// The picture as a PNG file. Fails if it is past a limit.
    pub fn png(&self) -> Result<Vec<u8>, Error> {
        self.chart.renderer().png(self.found.scene()).map_err(|error| self.chart.error(vec![error]))
    }

    /// The pixels that [`Moment::png`] would encode. Fails if the picture is past a limit.
    ///
    /// ```
    /// use chartgen::{At, Chart, Options};
    ///
    /// let spec = "{type: bar, data: [3, 5], width: 300, height: 200, output: {scale: 2, background: red}}";
    /// let pixels = Chart::parse(spec, &Options::default())?.play(&At::End)?.pixels()?;
    /// assert_eq!((pixels.width, pixels.height), (600, 400));
    /// assert_eq!(pixels.rgba[..4], [255, 0, 0, 255]);
    /// # Ok::<(), chartgen::Error>(())
    /// ```
    pub fn pixels(&self) -> Result<Pixels, Error> {
        let mut renderer = self.chart.renderer();
        let picture = renderer.paint(self.found.scene()).map_err(|error| self.chart.error(vec![error]))?.pixmap;
        Ok(Pixels { width: picture.width(), height: picture.height(), rgba: encode::straight_rgba(picture) })
    }
}

impl fmt::Debug for Moment<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Moment").field("time", &self.time()).finish_non_exhaustive()
    }
}

/// An observer that keeps the moment which an [`At`] names.
pub(super) struct MomentFinder {
    at: At,
    found: Option<interact::Moment>,
    /// The names of the snapshots so far.
    pub snapshots: Vec<String>,
}

impl MomentFinder {
    pub fn new(at: At) -> MomentFinder {
        MomentFinder { at, found: None, snapshots: Vec::new() }
    }

    /// The moment, once the run has ended.
    pub fn take(&mut self, outcome: &Outcome) -> Result<interact::Moment> {
        match (self.found.take(), &self.at) {
            (Some(found), _) => Ok(found),
            (None, At::End) => Ok(outcome.end.clone()),
            (None, At::Time(time)) => Err(Diagnostic::error(format!("there is no moment at {time} ms"))),
            (None, At::Snapshot(name)) => Err(no_snapshot(name, &self.snapshots)),
        }
    }
}

/// The error for a name that is not among a script's `snapshots`.
pub(super) fn no_snapshot(name: &str, snapshots: &[String]) -> Diagnostic {
    Diagnostic::error(format!("the script has no snapshot \"{name}\""))
        .suggest(name, snapshots.iter().map(String::as_str))
        .hint(match snapshots.is_empty() {
            true => "name a moment with a `snapshot` step, or give a time such as 500 or 1.5s".to_owned(),
            false => format!("its snapshots are {}", snapshots.join(", ")),
        })
}

impl Observer for MomentFinder {
    fn interests(&self) -> Interests {
        let at = if let At::Time(time @ 0.0..) = self.at { Some(time) } else { None };
        Interests { at, ..Interests::default() }
    }

    fn moment(&mut self, moment: &interact::Moment) -> Result<()> {
        self.found = Some(moment.clone());
        Ok(())
    }

    fn snapshot(&mut self, name: &str, moment: &interact::Moment) -> Result<()> {
        self.snapshots.push(name.to_owned());
        if matches!(&self.at, At::Snapshot(wanted) if wanted == name) { self.moment(moment) } else { Ok(()) }
    }
}
