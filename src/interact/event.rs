//! The types of event, and the data of one event.

use kurbo::Point;

use crate::js::Signal;
use crate::value::{Map, Name, Value, map};

/// Declares each kind of event once, with its DOM type and the prop that handles it.
macro_rules! event_kinds {
    ($($variant:ident $name:literal $handler:literal,)*) => {
        /// The type of a DOM event.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum EventKind { $($variant),* }

        impl EventKind {
            pub fn name(self) -> &'static str {
                match self { $(EventKind::$variant => $name),* }
            }

            pub fn handler(self) -> &'static str {
                match self { $(EventKind::$variant => $handler),* }
            }
        }
    };
}

event_kinds! {
    Click "click" "onClick",
    DoubleClick "dblclick" "onDoubleClick",
    MouseDown "mousedown" "onMouseDown",
    MouseUp "mouseup" "onMouseUp",
    MouseMove "mousemove" "onMouseMove",
    MouseOver "mouseover" "onMouseOver",
    MouseOut "mouseout" "onMouseOut",
    MouseEnter "mouseenter" "onMouseEnter",
    MouseLeave "mouseleave" "onMouseLeave",
    PointerDown "pointerdown" "onPointerDown",
    PointerUp "pointerup" "onPointerUp",
    PointerMove "pointermove" "onPointerMove",
    PointerOver "pointerover" "onPointerOver",
    PointerOut "pointerout" "onPointerOut",
    PointerEnter "pointerenter" "onPointerEnter",
    PointerLeave "pointerleave" "onPointerLeave",
    Wheel "wheel" "onWheel",
    Focus "focus" "onFocus",
    Blur "blur" "onBlur",
    KeyDown "keydown" "onKeyDown",
    TouchStart "touchstart" "onTouchStart",
    TouchMove "touchmove" "onTouchMove",
    TouchEnd "touchend" "onTouchEnd",
}

impl EventKind {
    /// Whether it duplicates another event, as `pointerdown` does `mousedown`. The trace omits it unless a handler ran.
    pub fn is_redundant(self) -> bool {
        self.name().starts_with("pointer") || matches!(self, EventKind::MouseEnter | EventKind::MouseLeave)
    }
}

/// One pointer, touch, focus or key event.
#[derive(Clone, Debug)]
pub struct Event {
    pub kind: EventKind,
    /// The pointer, in the picture's pixels.
    pub position: Point,
    pub delta_y: f64,
    pub key: Option<Name>,
    pub shift_key: bool,
    /// A handler's `stopPropagation`.
    pub stop: Signal,
}

impl Event {
    pub fn new(kind: EventKind, position: Option<Point>) -> Event {
        Event {
            kind,
            position: position.unwrap_or_default(),
            delta_y: 0.0,
            key: None,
            shift_key: false,
            stop: Signal::default(),
        }
    }

    /// The event as a handler receives it in its first argument.
    pub fn to_map(&self) -> Map {
        map! {
            "type" => self.kind.name(),
            "clientX" => self.position.x,
            "clientY" => self.position.y,
            "deltaY" => self.delta_y,
            "key" => self.key.clone(),
            "shiftKey" => self.shift_key,
            "stopPropagation" => Value::opaque(self.stop.clone()),
            // No event has a default action here, and none is reused.
            "preventDefault" => Value::opaque(Signal::default()),
            "persist" => Value::opaque(Signal::default()),
        }
    }
}
