//! Placing the nodes of a tree so that none overlaps another.

use super::CELL_BREAK;
use super::svg::{BOX_HEIGHT, Canvas, Tone, box_width};
use crate::frontend::view::Outline;

/// One node a row, each to the right of its parent and joined to it by an elbow.
pub fn indented(outline: &Outline) -> String {
    const INDENT: usize = 36;
    const ROW_HEIGHT: usize = BOX_HEIGHT + 10;
    let corner = |row: usize| (outline.rows[row].0 * INDENT, row * ROW_HEIGHT);
    let mut canvas = Canvas::default();
    for (row, ((depth, label), parent)) in outline.rows.iter().zip(outline.parents()).enumerate() {
        let (x, y) = corner(row);
        if let Some((parent_x, parent_y)) = parent.map(corner) {
            let trunk = parent_x + INDENT / 2;
            let middle = y + BOX_HEIGHT / 2;
            canvas.line(&[(trunk, parent_y + BOX_HEIGHT), (trunk, middle), (x, middle)]);
        }
        let is_leaf = outline.rows.get(row + 1).is_none_or(|(next_depth, _)| next_depth <= depth);
        let tone = match (parent, is_leaf) {
            (None, _) => Tone::Strong,
            (_, false) => Tone::Tinted,
            (_, true) => Tone::Plain,
        };
        canvas.label_box(x, y, label, tone);
    }
    canvas.finish()
}

/// Each subtree gets a column as wide as it needs, and each parent stands over its children.
pub fn top_down(outline: &Outline) -> String {
    const GAP: usize = 20;
    const LEVEL_HEIGHT: usize = BOX_HEIGHT + 40;
    let cells: Vec<(&str, &str)> = outline
        .rows
        .iter()
        .map(|(_, label)| label.split_once(CELL_BREAK).unwrap_or((label, "")))
        .collect();
    let own_widths: Vec<usize> =
        cells.iter().map(|(kind, value)| box_width(kind) + box_width(value)).collect();
    let parents = outline.parents();
    let count = cells.len();

    // Children follow their parent, so going backwards finishes them first.
    let mut widths = vec![0; count];
    let mut children_widths = vec![0; count];
    for row in (0..count).rev() {
        widths[row] = children_widths[row].max(own_widths[row] + GAP);
        parents[row].inspect(|&parent| children_widths[parent] += widths[row]);
    }
    let mut lefts = vec![0; count];
    let mut next_child_lefts = vec![0; count];
    for row in 0..count {
        if let Some(parent) = parents[row] {
            lefts[row] = next_child_lefts[parent];
            next_child_lefts[parent] += widths[row];
        }
        next_child_lefts[row] = lefts[row] + (widths[row] - children_widths[row]) / 2;
    }
    let mut centres = vec![0; count];
    let mut children_reach: Vec<Option<(usize, usize)>> = vec![None; count];
    for row in (0..count).rev() {
        let wanted = children_reach[row]
            .map_or(lefts[row] + widths[row] / 2, |(first, last)| first.midpoint(last));
        let half = (own_widths[row] + GAP) / 2;
        centres[row] = wanted.clamp(lefts[row] + half, lefts[row] + widths[row] - half);
        if let Some(parent) = parents[row] {
            children_reach[parent] =
                Some((centres[row], children_reach[parent].map_or(centres[row], |(_, last)| last)));
        }
    }

    let mut canvas = Canvas::default();
    for (row, &(kind, value)) in cells.iter().enumerate() {
        let x = centres[row] - (own_widths[row] + GAP) / 2;
        let y = outline.rows[row].0 * LEVEL_HEIGHT;
        if let Some(parent) = parents[row] {
            canvas.line(&[
                (centres[parent] - GAP / 2, y + BOX_HEIGHT - LEVEL_HEIGHT),
                (centres[row] - GAP / 2, y),
            ]);
        }
        canvas.label_box(x, y, kind, Tone::Tinted);
        canvas.label_box(x + box_width(kind), y, value, Tone::Plain);
    }
    canvas.finish()
}
