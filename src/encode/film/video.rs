//! Writes MP4 and WebM, by piping raw frames to ffmpeg.

use std::fs::File;
use std::io;

use tiny_skia::{IntRect, Pixmap};

use super::ffmpeg::{Encoder, Ffmpeg, failure};
use super::rect::FrameRect;
use super::{FilmEncoder, FilmSettings};
use crate::diagnostic::Diagnostic;
use crate::encode::temp_process::TempProcess;
use crate::encode::{Destination, Pixel, Scratch, TRANSPARENT, over_white, pixels_of, unpremultiply};

const INPUT: &str = "-f rawvideo -pixel_format rgba";
/// Players assume BT.709, while ffmpeg converts with BT.601 unless it is told. The colours are tagged by `setparams`,
/// since ffmpeg 7.1 and later ignore `-color_primaries` and `-color_trc`.
const COMMON: &str = "-i pipe:0 -vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,\
    setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv -fflags +bitexact";
const MP4: &str = "-movflags +faststart -f mp4";
const WEBM: &str = "-f webm";

/// OpenH264 has no mode of constant quality, so its quantiser is bounded and its bit rate left ample.
const H264: &[Encoder] = &[("libx264", "-crf 16"), ("libopenh264", "-b:v 20M -qmin 16 -qmax 20")];
const VP9: &[Encoder] = &[("libvpx-vp9", "-crf 22 -b:v 0 -cpu-used 4 -row-mt 1")];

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
    /// Started by the first frame, which tells whether there is any transparency to keep. It is dropped before its
    /// folder is.
    process: Option<TempProcess>,
    ffmpeg: Ffmpeg,
    /// The latest frame as ffmpeg takes it.
    frame: Vec<Pixel>,
    size: FrameRect,
    has_alpha: bool,
    frames_sent: u64,
}

impl Video {
    pub fn start(format: VideoFormat, file: File, settings: FilmSettings, scratch: &Scratch) -> io::Result<Video> {
        let (block, encoders) = match format {
            // H.264 stores colour for 2 by 2 pixels, and needs whole blocks.
            VideoFormat::Mp4 => (2, H264),
            VideoFormat::Webm => (1, VP9),
        };
        let size = FrameRect::of_size(settings.width.next_multiple_of(block), settings.height.next_multiple_of(block));
        let folder = scratch.folder().map_err(Destination::temporary_error)?;
        let ffmpeg = Ffmpeg { folder, processes: scratch.processes.clone(), encoders };
        let frame = vec![TRANSPARENT; size.pixels()];
        Ok(Video { format, settings, file, ffmpeg, process: None, frame, size, has_alpha: false, frames_sent: 0 })
    }

    fn spawn(&self) -> io::Result<TempProcess> {
        let (width, height, fps) = (self.size.width(), self.size.height(), self.settings.fps);
        let container = match self.format {
            VideoFormat::Mp4 => MP4,
            VideoFormat::Webm => WEBM,
        };
        let pixels = if self.has_alpha { "yuva420p" } else { "yuv420p" };
        self.ffmpeg.spawn(&format!(
            "{INPUT} -video_size {width}x{height} -framerate {fps} {COMMON} -pix_fmt {pixels} {container}"
        ))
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
            && let Some(process) = &mut self.process
        {
            if process.send(self.frame.as_flattened()).is_err() {
                self.wait()?;
                return Err(failure(Diagnostic::error("ffmpeg stopped before the last frame")));
            }
            self.frames_sent += 1;
        }
        Ok(())
    }

    fn frames_before(&self, time: f64) -> u64 {
        (time * self.settings.fps / 1000.0).round() as u64
    }

    /// Closes ffmpeg's input, waits for it to end, and opens what it wrote.
    fn wait(&mut self) -> io::Result<File> {
        let process = self.process.take().ok_or_else(|| io::Error::other("the film has no frames"))?;
        self.ffmpeg.film(process.wait()?)
    }
}

impl FilmEncoder for Video {
    fn push(&mut self, picture: &Pixmap, damage: Option<IntRect>, time: f64) -> io::Result<()> {
        let is_first = self.process.is_none();
        if is_first {
            self.has_alpha = match self.format {
                VideoFormat::Mp4 => false,
                VideoFormat::Webm => pixels_of(picture).iter().any(|pixel| pixel[3] < u8::MAX),
            };
            self.process = Some(self.spawn()?);
        }
        self.send_until(self.frames_before(time))?;
        if is_first || damage.is_some() {
            self.copy_frame(picture);
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>, time: f64) -> io::Result<()> {
        self.send_until(self.frames_before(time).max(self.frames_sent + 1))?;
        io::copy(&mut self.wait()?, &mut self.file).map(drop)
    }
}
