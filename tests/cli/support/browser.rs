//! Drives one page of a headless Chromium, through the DevTools protocol on the loopback interface.

use std::env;
use std::io::{self, BufRead, BufReader, ErrorKind};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tempfile::TempDir;
use tiny_skia::Pixmap;
use tungstenite::{Error, Message, WebSocket};

use super::{TIMEOUT, eventually, left_out};

/// The names to look for on the PATH, unless the variable `CHROMIUM` names the program.
const PROGRAMS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];
/// These keep Chromium off the network, and its pictures free of scroll bars, colour fringes and hinting.
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --disable-dev-shm-usage --remote-debugging-port=0 --hide-scrollbars \
    --force-color-profile=srgb --disable-lcd-text --font-render-hinting=none";

/// A Chromium with one page. Dropping it ends the program.
pub struct Browser {
    socket: WebSocket<TcpStream>,
    /// The DevTools session of the page.
    session: Option<String>,
    calls: u64,
    process: Process,
}

/// The running program, and the profile folder that must outlive it.
struct Process(Child, TempDir);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

impl Process {
    /// `None` if there is no such program.
    fn start(program: &str) -> Option<Process> {
        let (profile, mut command) = (tempfile::tempdir().unwrap(), Command::new(program));
        command.args(FLAGS.split_whitespace()).arg(format!("--user-data-dir={}", profile.path().display()));
        command.env("TMPDIR", profile.path());
        // Chromium refuses to start its sandbox as root.
        #[cfg(unix)]
        command.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
        match command.arg("about:blank").stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn() {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            started => Some(Process(started.unwrap(), profile)),
        }
    }

    /// The address of the DevTools socket, which Chromium prints when it is ready.
    fn address(&mut self) -> String {
        let (mut errors, mut log) = (BufReader::new(self.0.stderr.take().unwrap()), String::new());
        loop {
            assert!(errors.read_line(&mut log).unwrap() > 0, "Chromium ended, with the profile {:?}:\n{log}", self.1);
            if let Some((_, address)) = log.split_once("DevTools listening on ") {
                // A full pipe would stop the program.
                std::thread::spawn(move || io::copy(&mut errors, &mut io::sink()));
                return address.trim().to_owned();
            }
        }
    }
}

impl Browser {
    /// Starts Chromium. Without one, it says that `purpose` is left out.
    pub fn start(purpose: &str) -> Option<Browser> {
        let found = match env::var("CHROMIUM") {
            Ok(program) => Process::start(&program),
            Err(_) => PROGRAMS.into_iter().find_map(Process::start),
        };
        let Some(mut process) = found else {
            left_out("Chromium", purpose);
            return None;
        };
        let address = process.address();
        let port = address.strip_prefix("ws://127.0.0.1:").and_then(|rest| rest.split('/').next()?.parse().ok());
        let stream = TcpStream::connect(("127.0.0.1", port.expect("a port on the loopback interface"))).unwrap();
        stream.set_read_timeout(Some(TIMEOUT)).unwrap();
        let (socket, _) = tungstenite::client(address, stream).unwrap();
        let mut browser = Browser { socket, session: None, calls: 0, process };
        let page = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached = browser.call("Target.attachToTarget", json!({"targetId": page["targetId"], "flatten": true}));
        browser.session = attached["sessionId"].as_str().map(str::to_owned);
        Some(browser)
    }

    /// Calls a method of the protocol, and returns its result.
    #[track_caller]
    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = json!(session);
        }
        self.socket.send(Message::text(request.to_string())).unwrap();
        loop {
            let Message::Text(text) = self.socket.read().unwrap() else { continue };
            let mut reply: Value = serde_json::from_str(&text).unwrap();
            if reply["id"] == self.calls {
                assert!(reply["error"].is_null(), "{method}: {}", reply["error"]);
                return reply["result"].take();
            }
        }
    }

    /// Loads a page in a window of this width and height.
    #[track_caller]
    pub fn open(&mut self, url: &str, (width, height): (u32, u32)) {
        let window = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", window);
        let navigation = self.call("Page.navigate", json!({"url": url}));
        assert!(navigation["errorText"].is_null(), "{url}: {}", navigation["errorText"]);
        self.wait_until("document.readyState === 'complete'");
    }

    #[track_caller]
    pub fn open_file(&mut self, path: &Path, size: (u32, u32)) {
        self.open(&format!("file://{}", path.display()), size);
    }

    /// The value of a JavaScript expression in the page. A promise is awaited.
    #[track_caller]
    pub fn evaluate(&mut self, expression: &str) -> Value {
        let parameters = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut outcome = self.call("Runtime.evaluate", parameters);
        assert!(outcome["exceptionDetails"].is_null(), "{expression}: {}", outcome["exceptionDetails"]);
        outcome["result"]["value"].take()
    }

    /// Waits until a JavaScript expression is truthy.
    #[track_caller]
    pub fn wait_until(&mut self, condition: &str) {
        eventually(|| self.evaluate(&format!("Boolean({condition})")) == true);
    }

    pub fn screenshot(&mut self) -> Pixmap {
        let shot = self.call("Page.captureScreenshot", json!({"optimizeForSpeed": true}));
        Pixmap::decode_png(&BASE64_STANDARD.decode(shot["data"].as_str().unwrap()).unwrap()).unwrap()
    }

    pub fn move_mouse(&mut self, (x, y): (f64, f64)) {
        self.call("Input.dispatchMouseEvent", json!({"type": "mouseMoved", "x": x, "y": y}));
    }

    pub fn click(&mut self, at: (f64, f64)) {
        self.move_mouse(at);
        self.left_button("mousePressed", at);
        self.left_button("mouseReleased", at);
    }

    pub fn drag(&mut self, from: (f64, f64), to: (f64, f64)) {
        self.move_mouse(from);
        self.left_button("mousePressed", from);
        self.left_button("mouseMoved", (from.0.midpoint(to.0), from.1.midpoint(to.1)));
        self.left_button("mouseMoved", to);
        self.left_button("mouseReleased", to);
    }

    /// Turns the wheel by `pixels`, downwards if positive.
    pub fn wheel(&mut self, (x, y): (f64, f64), pixels: f64) {
        let event = json!({"type": "mouseWheel", "x": x, "y": y, "deltaX": 0, "deltaY": pixels});
        self.call("Input.dispatchMouseEvent", event);
    }

    /// Presses and releases a key, named as in `KeyboardEvent.key`.
    pub fn press(&mut self, key: &str) {
        let text = if key.chars().count() == 1 { key } else { "" };
        self.call("Input.dispatchKeyEvent", json!({"type": "keyDown", "key": key, "text": text}));
        self.call("Input.dispatchKeyEvent", json!({"type": "keyUp", "key": key}));
    }

    fn left_button(&mut self, action: &str, (x, y): (f64, f64)) {
        let held = u8::from(action != "mouseReleased");
        let event = json!({"type": action, "x": x, "y": y, "button": "left", "buttons": held, "clickCount": 1});
        self.call("Input.dispatchMouseEvent", event);
    }
}

impl Drop for Browser {
    /// Asks Chromium to close, so that its helper processes leave the profile before that is removed.
    fn drop(&mut self) {
        _ = self.socket.send(Message::text(json!({"id": 0, "method": "Browser.close"}).to_string()));
        let ending = std::iter::repeat_with(|| self.socket.read()).find_map(Result::err);
        let hangs = matches!(ending, Some(Error::Io(error)) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut));
        if !hangs {
            _ = self.process.0.wait();
        }
    }
}

#[test]
fn a_page_receives_the_mouse_and_the_keys() {
    let Some(mut browser) = Browser::start("driving a page") else { return };
    browser.open("about:blank", (200, 100));
    browser.evaluate(
        "seen = []; for (const type of ['mousedown', 'mouseup', 'keydown', 'wheel'])
            addEventListener(type, (event) => seen.push(event.key ?? `${type} ${event.x}`))",
    );
    browser.click((10.0, 10.0));
    browser.drag((20.0, 10.0), (90.0, 10.0));
    browser.press("Escape");
    browser.wheel((30.0, 10.0), 100.0);
    browser.wait_until("seen.length === 6");
    let expected = ["mousedown 10", "mouseup 10", "mousedown 20", "mouseup 90", "Escape", "wheel 30"];
    assert_eq!(browser.evaluate("seen"), json!(expected));
}
