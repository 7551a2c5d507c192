//! `chartgen preview`: a server to test against, and a client that speaks to it as its page does.

mod page;
mod recording;
mod saving;
mod serving;

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};
use tiny_skia::Pixmap;
use tungstenite::client::IntoClientRequest;
use tungstenite::{Message, WebSocket};

use crate::support::Project;

/// A running preview. Dropping it ends the program.
struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(project: &Project, arguments: &str) -> Server {
        let mut process = project.process(&format!("preview --no-open --no-system-fonts {arguments}")).spawn().unwrap();
        let mut address = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut address).unwrap();
        Server { process, address: address.trim_end().to_owned() }
    }

    /// The host with its port, and the secret.
    fn parts(&self) -> (&str, &str) {
        self.address.strip_prefix("http://").unwrap().trim_end_matches('/').split_once('/').unwrap()
    }

    fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect(self.parts().0).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
        stream
    }

    fn open_tab(&self) -> Tab {
        let (host, secret) = self.parts();
        let mut request = format!("ws://{host}/{secret}/socket?scale=1").into_client_request().unwrap();
        request.headers_mut().insert("Origin", format!("http://{host}").parse().unwrap());
        let (socket, _) = tungstenite::client(request, self.connect()).unwrap();
        let mut tab = Tab { socket, latest: json!({}), picture: Pixmap::new(1, 1).unwrap() };
        tab.read_until(|_| true);
        tab
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

struct Tab {
    socket: WebSocket<TcpStream>,
    /// The latest message of each type.
    latest: Value,
    picture: Pixmap,
}

impl Tab {
    /// Sends a request, and waits for its answer.
    fn ask(&mut self, request: Value) {
        self.socket.send(Message::text(request.to_string())).unwrap();
        self.read_until(|tab| tab.latest["view"]["isAnswer"] == true);
    }

    fn point(&mut self, action: &str, at: kurbo::Point) {
        self.ask(json!({"type": action, "x": at.x, "y": at.y}));
    }

    fn click(&mut self, at: kurbo::Point) {
        ["move", "down", "up"].into_iter().for_each(|action| self.point(action, at));
    }

    fn add(&mut self, action: &str, text: &str) {
        self.ask(json!({"type": "add", "action": action, "text": text}));
    }

    fn save(&mut self) -> String {
        self.ask(json!({"type": "save"}));
        self.notice().to_owned()
    }

    fn notice(&self) -> &str {
        self.latest["notice"]["text"].as_str().unwrap_or_default()
    }

    fn error(&self) -> &str {
        self.latest["problems"]["errors"][0].as_str().unwrap_or_default()
    }

    fn steps(&self) -> Vec<&str> {
        self.latest["steps"]["steps"].as_array().unwrap().iter().filter_map(Value::as_str).collect()
    }

    /// Reads up to a view after which `condition` holds.
    fn read_until(&mut self, condition: impl Fn(&Tab) -> bool) {
        loop {
            match self.socket.read().unwrap() {
                Message::Binary(patch) => self.paint(&patch),
                message => {
                    let message: Value = serde_json::from_str(message.to_text().unwrap()).unwrap();
                    let kind = message["type"].as_str().unwrap().to_owned();
                    self.latest[&kind] = message;
                    if kind == "view" && condition(self) {
                        return;
                    }
                }
            }
        }
    }

    fn paint(&mut self, patch: &[u8]) {
        let (header, pixels) = patch.split_at(24);
        let [full_width, full_height, left, top, width] =
            std::array::from_fn(|at| u32::from_le_bytes(header.as_chunks().0[at]));
        if (self.picture.width(), self.picture.height()) != (full_width, full_height) {
            self.picture = Pixmap::new(full_width, full_height).unwrap();
        }
        for (y, row) in (top..).zip(pixels.chunks(4 * width as usize)) {
            self.picture.data_mut()[4 * (y * full_width + left) as usize..][..row.len()].copy_from_slice(row);
        }
    }
}

/// What `render` makes of `spec.yaml`.
fn rendered(project: &Project, arguments: &str) -> Pixmap {
    project.run(&format!("render spec.yaml --no-system-fonts --strict -o out.png {arguments}")).success();
    project.picture("out.png")
}
