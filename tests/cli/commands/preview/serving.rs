//! Whom the server answers, how it starts and ends, and how it follows the files.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use super::{Server, rendered};
use crate::support::{AssertExt, BLUE, Project, RED, SQUARE, pixel};

/// The status line and the headers of the answer to a request.
fn answer(server: &Server, method: &str, path: &str, headers: &str) -> String {
    let mut stream = server.connect();
    stream.write_all(format!("{method} {path} HTTP/1.1\r\n{headers}\r\n").as_bytes()).unwrap();
    BufReader::new(stream)
        .lines()
        .map(Result::unwrap)
        .take_while(|line| !line.is_empty())
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn only_requests_with_the_secret_and_the_own_host_and_origin_are_answered() {
    let project = Project::with_spec(SQUARE);
    let server = Server::start(&project, "spec.yaml");
    let (host, secret) = server.parts();
    assert!(host.starts_with("127.0.0.1:") && secret.len() == 32, "{}", server.address);
    assert_ne!(Server::start(&project, "spec.yaml").parts().1, secret);

    let (page, socket) = (format!("/{secret}/"), format!("/{secret}/socket?scale=1"));
    let own = format!("Host: {host}\r\n");
    let upgrade = format!("{own}Upgrade: websocket\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n");
    let cases = [
        (200, "GET", page.clone(), own.clone()),
        (200, "GET", format!("{page}main.js"), format!("{own}Origin: http://{host}\r\n")),
        (101, "GET", socket.clone(), format!("{upgrade}Origin: http://{host}\r\n")),
        (403, "GET", "/".to_owned(), own.clone()),
        (403, "GET", "/main.js".to_owned(), own.clone()),
        (403, "GET", format!("/{}/", "0".repeat(32)), own.clone()),
        (403, "GET", "/socket?scale=1".to_owned(), format!("{upgrade}Origin: http://{host}\r\n")),
        (403, "POST", page.clone(), own.clone()),
        (403, "GET", page.clone(), String::new()),
        (403, "GET", page.clone(), "Host: other.test\r\n".to_owned()),
        (403, "GET", page.clone(), format!("{own}Host: other.test\r\n")),
        (403, "GET", page.clone(), format!("{own}Origin: http://other.test\r\n")),
        (403, "GET", page.clone(), format!("{own}no header\r\n")),
        (403, "GET", socket.clone(), upgrade.clone()),
        (403, "GET", socket.clone(), format!("{upgrade}Origin: null\r\n")),
        (403, "GET", socket, format!("{upgrade}Origin: http://{host}.other.test\r\n")),
        (404, "GET", format!("{page}spec.yaml"), own.clone()),
        (404, "GET", format!("{page}../spec.yaml"), own.clone()),
    ];
    for (status, method, path, headers) in cases {
        let head = answer(&server, method, &path, &headers);
        assert!(head.starts_with(&format!("HTTP/1.1 {status} ")), "{method} {path}\n{headers}\n{head}");
    }
    assert!(answer(&server, "GET", &page, &own).contains("Content-Security-Policy: default-src 'none'"));
}

#[test]
fn it_does_not_start_without_a_file_or_a_free_port() {
    let project = Project::with_spec(SQUARE);
    project.run("preview --no-open spek.yaml").code(2).says("did you mean \"spec.yaml\"");
    project.run("preview --no-open -").code(2).says("not a regular file");
    project.run("preview --no-open .").code(2).says("not a regular file");
    let server = Server::start(&project, "spec.yaml");
    let port = server.parts().0.rsplit(':').next().unwrap();
    project.run(&format!("preview --no-open spec.yaml --port {port}")).code(2).says(&format!("port {port} is in use"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_and_leaves_nothing() {
    use rustix::process::{Pid, Signal, kill_process};
    use std::os::unix::process::ExitStatusExt;

    let project = Project::with_spec(SQUARE);
    let mut server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    tab.add("snapshot", "unsaved");
    // Tests that run in the background inherit an ignored SIGINT, and SIGTERM takes the same way.
    kill_process(Pid::from_child(&server.process), Signal::TERM).unwrap();
    assert_eq!(server.process.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    assert!(std::iter::repeat_with(|| tab.socket.read()).any(|message| message.is_err()));
    assert_eq!((project.list("."), project.text("spec.yaml")), (vec!["spec.yaml".to_owned()], SQUARE.to_owned()));
}

#[test]
fn the_script_can_be_shown_at_any_moment() {
    let project = Project::with_spec(SQUARE);
    let server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    assert!(tab.picture == rendered(&project, ""));
    assert_eq!(tab.latest["script"]["duration"], 1000.0);
    assert_eq!(tab.latest["script"]["steps"][1], json!({"text": "setState: {color: blue}", "time": 500.0}));
    assert_eq!(tab.latest["script"]["snapshots"][1], json!({"name": "after", "time": 1000.0}));
    for (moment, color) in
        [(json!({"time": 400}), RED), (json!({"time": 600}), BLUE), (json!({"snapshot": "before"}), RED)]
    {
        tab.ask(json!({"type": "seek", "time": moment["time"], "snapshot": moment["snapshot"]}));
        assert_eq!(pixel(&tab.picture, 20, 20), color, "{moment}");
        // The mouse takes over at that moment.
        tab.point("move", (20.0, 20.0).into());
        assert_eq!((pixel(&tab.picture, 20, 20), &tab.latest["view"]["mode"]), (color, &json!("try")), "{moment}");
    }
}

#[test]
fn a_changed_broken_or_missing_spec_is_followed_at_the_same_moment() {
    let project = Project::with_spec(SQUARE);
    let server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    tab.ask(json!({"type": "seek", "snapshot": "before"}));

    project.write("spec.yaml", SQUARE.replace("height: 40", "heigth: 40").replace("pace", "pace: [\n#"));
    tab.read_until(|tab| tab.error().contains("spec.yaml:"));
    assert_eq!(pixel(&tab.picture, 20, 20), RED);
    fs::rename(project.path("spec.yaml"), project.path("other.yaml")).unwrap();
    tab.read_until(|tab| tab.error().contains("there is no file"));
    tab.click((20.0, 20.0).into());

    project.write("spec.yaml", SQUARE.replace("red", "lime"));
    tab.read_until(|tab| tab.error().is_empty());
    assert_eq!(pixel(&tab.picture, 20, 20), [0, 255, 0, 255]);
}

#[test]
fn a_data_file_is_followed_even_if_it_is_missing_at_first() {
    let project = Project::with_spec("{type: bar, data: {file: data/rows.csv}}");
    let server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    assert!(tab.error().contains("rows.csv"));
    for rows in ["x,y\na,1\nb,2\n", "x,y\na,5\nb,2\nc,3\n"] {
        let expected = rendered(project.write("data/rows.csv", rows), "");
        tab.read_until(|tab| tab.picture == expected);
    }
}

#[test]
fn a_script_that_fails_is_shown_up_to_its_error_and_cannot_be_added_to() {
    let project = Project::with_spec(&format!("{SQUARE}  - expect: {{text: green}}\n"));
    let server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    assert!(tab.error().contains("spec.yaml:13"), "{}", tab.error());
    assert_eq!(pixel(&tab.picture, 20, 20), BLUE);
    tab.add("snapshot", "more");
    assert!(tab.notice().starts_with("Cannot record") && tab.steps().is_empty(), "{}", tab.notice());
}

#[test]
fn tabs_are_apart_until_one_saves_and_one_may_close() {
    let project = Project::with_spec(SQUARE);
    let server = Server::start(&project, "spec.yaml");
    let (mut first, mut second) = (server.open_tab(), server.open_tab());
    first.add("snapshot", "first");
    second.add("snapshot", "second");
    first.save();
    drop(first);
    second.read_until(|tab| tab.latest["script"]["savedCount"] == 4);
    second.save();
    assert_eq!(project.text("spec.yaml"), format!("{SQUARE}  - snapshot: first\n  - snapshot: second\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn the_desktop_is_asked_to_open_the_printed_address() {
    use std::os::unix::fs::PermissionsExt;

    let project = Project::with_spec(SQUARE);
    // This stand-in notes its argument, and then ends the preview that started it.
    project.write("bin/xdg-open", "#!/bin/sh\necho \"$1\" > opened\nkill $PPID\n");
    fs::set_permissions(project.path("bin/xdg-open"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = project.command("preview spec.yaml --no-system-fonts");
    let printed = command.env("PATH", project.path("bin")).assert().stdout_text();
    assert!(printed.starts_with("http://127.0.0.1:"), "{printed}");
    assert_eq!(project.text("opened"), printed);
}
