//! Boxes and lines as SVG.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

use crate::source::abbreviate;

pub const BOX_HEIGHT: usize = 28;
/// A monospace font at 14px advances about 8.4px, so every label fits whichever font is used.
const CHARACTER_WIDTH: usize = 9;
const PADDING: usize = 10;
const MARGIN: usize = 16;

#[derive(Clone, Copy)]
pub enum Tone {
    Strong,
    Tinted,
    Plain,
}

#[derive(Default)]
pub struct Canvas {
    lines: String,
    boxes: String,
    width: usize,
    height: usize,
}

/// XML cannot hold control characters or the two non-characters, even escaped.
fn shown(label: &str) -> String {
    abbreviate(label)
        .replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

pub fn box_width(label: &str) -> usize {
    shown(label).width() * CHARACTER_WIDTH + 2 * PADDING
}

impl Canvas {
    pub fn line(&mut self, points: &[(usize, usize)]) {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
        _ = writeln!(self.lines, r#"<polyline points="{}"/>"#, points.join(" "));
    }

    pub fn label_box(&mut self, x: usize, y: usize, label: &str, tone: Tone) {
        let width = box_width(label);
        let (fill, ink) = match tone {
            Tone::Strong => ("#27496d", "#ffffff"),
            Tone::Tinted => ("#dbe8f7", "#14213d"),
            Tone::Plain => ("#ffffff", "#14213d"),
        };
        _ = writeln!(
            self.boxes,
            r##"<rect x="{x}" y="{y}" width="{width}" height="{BOX_HEIGHT}" fill="{fill}" stroke="#27496d"/><text x="{}" y="{}" fill="{ink}">{}</text>"##,
            x + width / 2,
            y + 19,
            html_escape::encode_text(&shown(label)),
        );
        self.width = self.width.max(x + width);
        self.height = self.height.max(y + BOX_HEIGHT);
    }

    pub fn finish(self) -> String {
        let width = self.width + 2 * MARGIN;
        let height = self.height + 2 * MARGIN;
        format!(
            r##"<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<path d="M0 0H{width}V{height}H0Z" fill="#ffffff"/>
<g transform="translate({MARGIN} {MARGIN})">
<g fill="none" stroke="#5b6b85" stroke-width="1.4">
{lines}</g>
<g font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="14" text-anchor="middle" xml:space="preserve">
{boxes}</g>
</g>
</svg>
"##,
            lines = self.lines,
            boxes = self.boxes,
        )
    }
}
