//! Writes MP4 and WebM, by piping raw frames to ffmpeg.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::process::{Child, Command, Stdio};

use tiny_skia::{IntRect, Pixmap};

use super::rect::FrameRect;
use super::{Film, FilmSettings};
use crate::encode::scratch::TempPath;
use crate::encode::{Pixel, Scratch, TRANSPARENT, over_white, pixels_of, unpremultiply};

/// ffmpeg runs in a temporary folder and uses these fixed names, so that no text from the user reaches its arguments.
const FILM: &str = "film";
const LOG: &str = "log";

const INPUT: &str = "-hide_banner -loglevel error -f rawvideo -pixel_format rgba";
/// Players assume BT.709, while ffmpeg converts with BT.601 unless it is told.
const COMMON: &str = "-i pipe:0 -vf scale=out_color_matrix=bt709:flags=accurate_rnd+full_chroma_int -colorspace bt709 \
    -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv -fflags +bitexact";
const MP4: &str = "-pix_fmt yuv420p -crf 16 -movflags +faststart -f mp4";
const WEBM: &str = "-c:v libvpx-vp9 -crf 22 -b:v 0 -cpu-used 4 -row-mt 1 -f webm -pix_fmt";

/// The formats that ffmpeg writes.
#[derive(Clone, Copy)]
pub enum VideoFormat {
    Mp4,
    Webm,
}

/// A video that ffmpeg is encoding.
pub struct Video {
    format: VideoFormat,
    settings: FilmSettings,
    file: File,
    folder: TempPath,
    /// Started by the first frame, which tells whether there is any transparency to keep.
    ffmpeg: Option<Child>,
    /// The latest frame as ffmpeg takes it.
    frame: Vec<Pixel>,
    size: FrameRect,
    has_alpha: bool,
    frames_sent: u64,
}

impl Video {
    pub fn start(format: VideoFormat, file: File, settings: FilmSettings, scratch: &Scratch) -> io::Result<Video> {
        let block = match format {
            // H.264 stores colour for 2 by 2 pixels, and needs whole blocks.
            VideoFormat::Mp4 => 2,
            VideoFormat::Webm => 1,
        };
        let size = FrameRect::of_size(settings.width.next_multiple_of(block), settings.height.next_multiple_of(block));
        let (folder, frame) = (scratch.folder()?, vec![TRANSPARENT; size.width() * size.height()]);
        Ok(Video { format, settings, file, folder, ffmpeg: None, frame, size, has_alpha: false, frames_sent: 0 })
    }

    fn spawn(&self) -> io::Result<Child> {
        let (width, height, fps) = (self.size.width(), self.size.height(), self.settings.fps);
        let codec = match (self.format, self.has_alpha) {
            (VideoFormat::Mp4, _) => MP4.to_owned(),
            (VideoFormat::Webm, true) => format!("{WEBM} yuva420p"),
            (VideoFormat::Webm, false) => format!("{WEBM} yuv420p"),
        };
        let arguments = format!("{INPUT} -video_size {width}x{height} -framerate {fps} {COMMON} {codec} {FILM}");
        let log = File::create(self.folder.path().join(LOG))?;
        let mut command = Command::new("ffmpeg");
        command.args(arguments.split_whitespace()).current_dir(self.folder.path());
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(log).spawn().map_err(|error| match error.kind() {
            ErrorKind::NotFound => io::Error::other(
                "video needs ffmpeg, which is not on the PATH; install it, or write a .gif or an .apng, which need nothing",
            ),
            _ => io::Error::other(format!("ffmpeg would not start: {error}")),
        })
    }

    /// Copies the picture, repeating its last row and column where the video is larger.
    fn copy_frame(&mut self, picture: &Pixmap) {
        let rows = pixels_of(picture).chunks(picture.width() as usize);
        let padded = rows.clone().chain(rows.last());
        for (line, row) in self.frame.chunks_mut(self.size.width()).zip(padded) {
            for (stored, &pixel) in line.iter_mut().zip(row) {
                *stored = if self.has_alpha { unpremultiply(pixel) } else { over_white(pixel) };
            }
            line[line.len() - 1] = line[row.len() - 1];
        }
    }

    /// Sends the latest frame until the video has `count`.
    fn send_until(&mut self, count: u64) -> io::Result<()> {
        while self.frames_sent < count
            && let Some(input) = self.ffmpeg.as_mut().and_then(|ffmpeg| ffmpeg.stdin.as_mut())
        {
            if input.write_all(self.frame.as_flattened()).is_err() {
                self.wait()?;
                return Err(io::Error::other("ffmpeg stopped before the last frame"));
            }
            self.frames_sent += 1;
        }
        Ok(())
    }

    fn frames_before(&self, time: f64) -> u64 {
        (time * self.settings.fps / 1000.0).round() as u64
    }

    /// Closes ffmpeg's input and waits for it to end.
    fn wait(&mut self) -> io::Result<()> {
        let Some(mut ffmpeg) = self.ffmpeg.take() else { return Ok(()) };
        let status = ffmpeg.wait()?;
        if status.success() {
            return Ok(());
        }
        let log = fs::read(self.folder.path().join(LOG)).unwrap_or_default();
        let log_lines: Vec<_> = String::from_utf8_lossy(&log).lines().take(3).map(str::to_owned).collect();
        Err(io::Error::other(format!("ffmpeg failed ({status}): {}", log_lines.join("; "))))
    }
}

impl Film for Video {
    fn push(&mut self, picture: &Pixmap, damage: Option<IntRect>, time: f64) -> io::Result<()> {
        let is_first = self.ffmpeg.is_none();
        if is_first {
            self.has_alpha = match self.format {
                VideoFormat::Mp4 => false,
                VideoFormat::Webm => pixels_of(picture).iter().any(|pixel| pixel[3] < u8::MAX),
            };
            self.ffmpeg = Some(self.spawn()?);
        }
        self.send_until(self.frames_before(time))?;
        if is_first || damage.is_some() {
            self.copy_frame(picture);
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>, time: f64) -> io::Result<()> {
        self.send_until(self.frames_before(time).max(self.frames_sent + 1))?;
        self.wait()?;
        let mut film =
            File::open(self.folder.path().join(FILM)).map_err(|_| io::Error::other("ffmpeg wrote nothing"))?;
        io::copy(&mut film, &mut self.file).map(drop)
    }
}

impl Drop for Video {
    fn drop(&mut self) {
        if let Some(mut ffmpeg) = self.ffmpeg.take() {
            // The film is abandoned, and whatever caused that is the error to report.
            let _ = ffmpeg.kill().and_then(|()| ffmpeg.wait());
        }
    }
}
