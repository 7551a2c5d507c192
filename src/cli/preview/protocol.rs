//! What a page and its tab say to each other. `page/engine.js` is the other end.
//!
//! The page sends one request in JSON, and the next only after a `view` that answers it. So it can drop the moves that
//! come in the meantime. Pictures are sent as pixels, and never as markup, so nothing in a spec can act in the page.

use std::io::{self, ErrorKind};
use std::net::TcpStream;
use std::time::Duration;

use kurbo::Point;
use serde_json::Value as Json;
use tungstenite::protocol::{Role, WebSocketConfig};
use tungstenite::{Error, Message, WebSocket};

use crate::At;
use crate::encode::unpremultiply;
use crate::interact::Input;
use crate::render::Painted;

/// How long to wait for a request before looking at the files again.
const READ_TIMEOUT: Duration = Duration::from_millis(50);
const MAX_REQUEST_BYTES: usize = 1 << 20;

/// What a page asks for.
pub enum Request {
    /// Show a moment of the script.
    Seek(At),
    /// Let the time pass that really has.
    Tick,
    Input(Input),
    /// The pointer has stayed at this pixel for a while.
    Rest(Point),
    /// Start or stop recording.
    Record(bool),
    /// Record a step that has a button, with the text that was typed for it.
    Add {
        action: String,
        text: String,
    },
    Undo,
    Discard,
    Save,
}

impl Request {
    fn parse(text: &str) -> Option<Request> {
        let json: Json = serde_json::from_str(text).ok()?;
        let at = || Some(Point::new(json["x"].as_f64()?, json["y"].as_f64()?));
        let text = |key| json[key].as_str().map(str::to_owned);
        let time = json["time"].as_f64().map(|time| At::Time(time.max(0.0)));
        Some(match json["type"].as_str()? {
            "seek" => Request::Seek(text("snapshot").map(At::Snapshot).or(time).unwrap_or(At::End)),
            "tick" => Request::Tick,
            "move" => Request::Input(Input::Move(at()?)),
            "down" => Request::Input(Input::Down(at()?)),
            "up" => Request::Input(Input::Up { at: at()?, is_double: json["isDouble"] == true }),
            "wheel" => Request::Input(Input::Wheel { at: at()?, delta: json["delta"].as_f64()? }),
            "key" => Request::Input(Input::Key(text("key")?)),
            "leave" => Request::Input(Input::Leave),
            "rest" => Request::Rest(at()?),
            "record" => Request::Record(json["isOn"].as_bool()?),
            "add" => Request::Add { action: text("action")?, text: text("text")? },
            "undo" => Request::Undo,
            "discard" => Request::Discard,
            "save" => Request::Save,
            _ => return None,
        })
    }
}

/// The socket to one open page.
pub struct Page {
    socket: WebSocket<TcpStream>,
    is_open: bool,
}

impl Page {
    /// Takes a connection that has been upgraded.
    pub fn new(stream: TcpStream) -> io::Result<Page> {
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(READ_TIMEOUT))?;
        let config = WebSocketConfig::default().max_message_size(Some(MAX_REQUEST_BYTES));
        Ok(Page { socket: WebSocket::from_raw_socket(stream, Role::Server, Some(config)), is_open: true })
    }

    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// The next request, if one comes soon. One that makes no sense only lets time pass.
    pub fn receive(&mut self) -> Option<Request> {
        use ErrorKind::{Interrupted, TimedOut, WouldBlock};
        match self.socket.read() {
            Ok(Message::Text(text)) => return Some(Request::parse(&text).unwrap_or(Request::Tick)),
            Ok(_) => {}
            Err(Error::Io(error)) if matches!(error.kind(), WouldBlock | TimedOut | Interrupted) => {}
            Err(_) => self.is_open = false,
        }
        None
    }

    pub fn send(&mut self, message: &Json) {
        self.is_open &= self.socket.send(Message::text(message.to_string())).is_ok();
    }

    /// Sends the pixels that changed. Six little-endian 32-bit numbers come first: the picture's width and height, and
    /// the left, top, width and height of the patch. Its rows follow, in RGBA with straight alpha.
    pub fn send_patch(&mut self, Painted { pixmap, damage }: &Painted) {
        let Some(area) = damage else { return };
        let header = [pixmap.width(), pixmap.height(), area.x() as u32, area.y() as u32, area.width(), area.height()];
        let [stride, _, left, top, width, height] = header.map(|number| number as usize);
        let mut bytes = Vec::with_capacity(size_of_val(&header) + 4 * width * height);
        bytes.extend(header.iter().flat_map(|number| number.to_le_bytes()));
        for row in pixmap.data().chunks(4 * stride).skip(top).take(height) {
            bytes.extend_from_slice(&row[4 * left..][..4 * width]);
        }
        bytes[size_of_val(&header)..].as_chunks_mut().0.iter_mut().for_each(|pixel| *pixel = unpremultiply(*pixel));
        self.is_open &= self.socket.send(Message::binary(bytes)).is_ok();
    }
}
