//! A scene to SVG or pixels.
