//! Pixels to PNG, GIF, APNG and video.
