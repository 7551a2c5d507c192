//! A spec cannot put a script or an outside link in the picture, and its JavaScript cannot reach the host.

use crate::support::{error, svg, texts};

#[test]
fn no_node_makes_a_script_a_handler_or_a_link_outside_whether_written_or_computed() {
    let nodes = [
        (r#"{"svg": "script", "text": "1"}"#, "cannot make"),
        (r#"{"svg": "foreignObject"}"#, "cannot make"),
        (r#"{"svg": "a", "href": "javascript:1"}"#, "links outside"),
        (r#"{"svg": "use", "xlink:href": "other.svg#a"}"#, "links outside"),
        (r#"{"svg": "image", "href": "data:text/html,a"}"#, "links outside"),
        (r#"{"svg": "rect", "style": {"filter": "URL(other.svg#a)"}}"#, "links outside"),
    ];
    for (node, reason) in nodes {
        for child in [node.to_owned(), format!("'() => ({node})'")] {
            let message = error(&format!("{{svg: svg, children: [{child}]}}"));
            assert!(message.contains(reason), "{message}");
        }
    }
    assert!(error("{svg: rect, onload: '1'}").contains("cannot have the attribute"));
}

#[test]
fn javascript_has_no_way_out() {
    let names = "require, process, fetch, XMLHttpRequest, setTimeout, std, os, performance, host";
    let kinds = names.split(", ").map(|name| format!("typeof {name}")).collect::<Vec<_>>().join(", ");
    let spec = format!("{{type: label, text: {{expr: '[...new Set([{kinds}])].join()'}}}}");
    assert_eq!(texts(&svg(&spec)), ["undefined"]);
}

#[test]
fn computed_links_cannot_leave_the_picture() {
    for node in [
        "{svg: use, href: '() => \"other.svg#a\"'}",
        "{svg: image, href: '() => \"data:text/html,hello\"'}",
        "{svg: marker, id: a, fill: '() => \"url(other.svg#a)\"'}",
    ] {
        let message = error(&format!("type: scatter\ndata: [1]\ndataComponent: {node}"));
        assert!(message.contains("links outside the picture"), "{message}");
    }
}
