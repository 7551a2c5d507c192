//! The page, in Chromium.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::json;
use tiny_skia::Pixmap;

use super::{Server, rendered};
use crate::support::browser::Browser;
use crate::support::{BLUE, Project, RED, SQUARE, pixel};

const LINES: &str = "\
# Orders in two shops.
version: 2
type: chart
tooltip: true
legend: {toggle: true}
containerComponent: {type: zoom, zoomDimension: x}
children:
  - {type: line, name: North, data: [{x: 0, y: 2}, {x: 10, y: 5}, {x: 20, y: 3}, {x: 30, y: 8}]} # the older one
  - {type: line, name: South, data: [{x: 0, y: 4}, {x: 10, y: 1}, {x: 20, y: 6}, {x: 30, y: 5}]}
";

fn open(server: &Server, purpose: &str) -> Option<Browser> {
    let mut browser = Browser::start(purpose)?;
    browser.open(&server.address, (1200, 800));
    settle(&mut browser);
    Some(browser)
}

fn settle(browser: &mut Browser) {
    browser.wait_until("document.body.dataset.mode && !('busy' in document.body.dataset)");
}

/// A place in the window: the top left corner of an element, plus an offset.
fn place(browser: &mut Browser, selector: &str, offset: impl Into<(f64, f64)>) -> (f64, f64) {
    let corner = browser.evaluate(&format!("document.querySelector('{selector}').getBoundingClientRect().toJSON()"));
    let (x, y) = offset.into();
    (corner["x"].as_f64().unwrap() + x, corner["y"].as_f64().unwrap() + y)
}

fn press_button(browser: &mut Browser, selector: &str) {
    let at = place(browser, selector, (15.0, 12.0));
    browser.click(at);
    settle(browser);
}

fn shown(browser: &mut Browser) -> Pixmap {
    settle(browser);
    let png = browser.evaluate("document.querySelector('canvas').toDataURL().split(',')[1]");
    Pixmap::decode_png(&BASE64_STANDARD.decode(png.as_str().unwrap()).unwrap()).unwrap()
}

#[test]
fn what_is_recorded_with_a_real_mouse_renders_as_the_page_showed_it() {
    let project = Project::with_spec(LINES);
    let entry = project.element_box("legend", "labels").center();
    let server = Server::start(&project, "spec.yaml");
    let Some(mut browser) = open(&server, "recording in the preview") else { return };
    let start = shown(&mut browser);
    assert!(start == rendered(&project, ""));
    let [left, right, entry] =
        [(220.0, 200.0), (420.0, 210.0), entry.into()].map(|at| place(&mut browser, "canvas", at));
    let has_step = |action: &str| format!("document.querySelector('#recorded').textContent.includes('- {action}')");

    press_button(&mut browser, "#record");
    browser.move_mouse(left);
    browser.wait_until(&has_step("hover"));
    let hovered = shown(&mut browser);
    press_button(&mut browser, "#snapshot button");
    browser.click(entry);
    browser.wheel(right, -120.0);
    browser.wait_until(&has_step("wheel"));
    browser.drag(right, left);
    browser.wait_until(&has_step("drag"));
    press_button(&mut browser, "#snapshot button");
    let zoomed = shown(&mut browser);
    press_button(&mut browser, "#save");
    browser.wait_until("document.querySelector('#notice').textContent.startsWith('Saved')");

    let saved = project.text("spec.yaml");
    let script = saved.strip_prefix(LINES).unwrap();
    for step in ["- hover: {x: ", "- click: {text: North}", "- wheel: {at: {x: ", "- drag: {from: {x: "] {
        assert!(script.contains(step), "no {step} in\n{script}");
    }
    assert!(!script.contains('['), "a step names pixels:\n{script}");
    assert!(start != hovered && hovered != zoomed);
    assert!(hovered == rendered(&project, "--at shot-1"));
    assert!(zoomed == rendered(&project, "--at shot-2"));
    assert!(shown(&mut browser) == rendered(&project, ""));
}

#[test]
fn copy_gives_the_steps_as_yaml_and_discard_keeps_the_focus_in_the_page() {
    let project = Project::with_spec(LINES);
    let server = Server::start(&project, "spec.yaml");
    let Some(mut browser) = open(&server, "copying in the preview") else { return };
    browser.call("Browser.grantPermissions", json!({"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]}));
    ["#leave", "#snapshot button", "#copy"].into_iter().for_each(|button| press_button(&mut browser, button));
    browser.wait_until("document.querySelector('#notice').textContent === 'Copied'");
    assert_eq!(browser.evaluate("navigator.clipboard.readText()"), "  - leave\n  - snapshot: shot-1\n");
    press_button(&mut browser, "#discard");
    assert_eq!(browser.evaluate("document.activeElement.id"), "record");
}

#[test]
fn the_keyboard_plays_and_scrubs() {
    let project = Project::with_spec(SQUARE);
    let server = Server::start(&project, "spec.yaml");
    let Some(mut browser) = open(&server, "playing in the preview") else { return };
    browser.evaluate("document.querySelector('#scrubber').focus()");
    (0..13).for_each(|_| browser.press("ArrowLeft"));
    assert_eq!(pixel(&shown(&mut browser), 20, 20), RED);
    browser.press(" ");
    browser.wait_until("document.querySelector('#time').textContent === '1.0 / 1.0 s'");
    assert_eq!(pixel(&shown(&mut browser), 20, 20), BLUE);
}

#[test]
fn moves_that_come_while_the_engine_works_are_dropped() {
    let project = Project::with_spec(LINES);
    let server = Server::start(&project, "spec.yaml");
    let Some(mut browser) = open(&server, "moving fast in the preview") else { return };
    let (x, y) = place(&mut browser, "canvas", (100.0, 200.0));
    browser.evaluate(&format!(
        "sent = []; const send = WebSocket.prototype.send;
        WebSocket.prototype.send = function (text) {{ sent.push(JSON.parse(text).x); send.call(this, text) }};
        for (let step = 0; step <= 300; step++) document.querySelector('canvas')
            .dispatchEvent(new MouseEvent('mousemove', {{bubbles: true, clientX: {x} + step, clientY: {y}}}))"
    ));
    settle(&mut browser);
    assert_eq!(browser.evaluate("sent"), json!([100, 400]));
}

#[test]
fn a_specs_text_stays_text_and_a_stopped_server_is_reported() {
    let markup = "<img id=planted>";
    let spec = format!(
        "{{svg: svg, children: [{{svg: text, name: {markup}, x: 9, y: 20, text: {markup}}}], script: [caption: {markup}]}}"
    );
    let project = Project::with_spec(&spec);
    let server = Server::start(&project, "spec.yaml");
    let Some(mut browser) = open(&server, "text in the preview") else { return };
    let shows = |selector: &str| format!("document.querySelector('{selector}').textContent.includes('{markup}')");
    press_button(&mut browser, "#record");
    let at = place(&mut browser, "canvas", (30.0, 16.0));
    browser.click(at);
    ["#saved", "#recorded", "#element", "#texts"].into_iter().for_each(|selector| browser.wait_until(&shows(selector)));
    project.write("spec.yaml", format!("type: {markup}"));
    browser.wait_until(&shows("#errors"));
    assert_eq!(browser.evaluate("document.querySelector('#planted')"), json!(null));

    drop(server);
    browser.wait_until("document.body.dataset.mode === 'closed' && !document.querySelector('#copy').disabled");
}
