//! Lays out UML diagrams. Each arrangement is simple enough that no line crosses a box.

use std::cmp::Ordering;

use serde::Serialize;

use super::view::Link;

/// Wide enough for a letter of the usual sans-serif fonts at the size in the style sheet.
const LETTER: usize = 7;
const LINE: usize = 15;
const PADDING: usize = 8;
const GAP: usize = 12;

/// The room for an arrow between two boxes.
const REACH: usize = 28;

#[derive(Default, Serialize)]
pub(super) struct Diagram<'a> {
    width: usize,
    height: usize,
    shapes: Vec<Figure<'a>>,
    edges: Vec<Edge>,
}

/// A class or a package.
#[derive(Serialize)]
pub(super) struct Figure<'a> {
    link: Link<'a>,
    stereotype: Option<&'a str>,
    attributes: Vec<String>,
    /// The classes of the style sheet: `package`, `abstract`, `focus`.
    style: String,
    x: usize,
    y: usize,
    width: usize,
    height: usize,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Arrow {
    Association,
    Dependency,
    Generalization,
    Realization,
    /// A branch of another line.
    Plain,
}

#[derive(Serialize)]
struct Edge {
    /// SVG path data, which ends at the arrowhead.
    path: String,
    arrow: Arrow,
    label: Option<(String, usize, usize)>,
}

/// A shape, and the line that joins it to the one in focus.
pub(super) struct Neighbour<'a> {
    pub shape: Figure<'a>,
    pub arrow: Arrow,
    pub label: String,
}

/// One shape with what stands around it.
pub(super) struct Context<'a> {
    pub focus: Figure<'a>,
    /// What it inherits from or realizes.
    pub above: Vec<Neighbour<'a>>,
    /// The supertypes of the first of those, nearest first.
    pub ancestors: Vec<Figure<'a>>,
    /// What points to it.
    pub left: Vec<Neighbour<'a>>,
    /// What it points to.
    pub right: Vec<Neighbour<'a>>,
    /// What inherits from it.
    pub below: Vec<Figure<'a>>,
}

fn text_width(text: &str) -> usize {
    text.chars().count() * LETTER
}

impl<'a> Figure<'a> {
    pub fn new(link: Link<'a>, stereotype: Option<&'a str>, style: &str, attributes: Vec<String>) -> Self {
        // Names are bold, and stereotypes have guillemets.
        let head = (text_width(link.text) * 8 / 7)
            .max(stereotype.map_or(0, |stereotype| text_width(stereotype) + 2 * LETTER));
        let width =
            attributes.iter().map(|attribute| text_width(attribute)).fold(head, usize::max) + 2 * PADDING;
        let lines = 1 + usize::from(stereotype.is_some()) + attributes.len();
        let height = lines * LINE + PADDING * (1 + usize::from(!attributes.is_empty()));
        Self { link, stereotype, attributes, style: style.into(), x: 0, y: 0, width, height }
    }
}

/// The width of a column of boxes, the room for its labels, and its height.
fn extent(column: &[Neighbour]) -> (usize, usize, usize) {
    let widest = |width: fn(&Neighbour) -> usize| column.iter().map(width).max().unwrap_or(0);
    let height =
        column.iter().map(|neighbour| neighbour.shape.height + GAP).sum::<usize>().saturating_sub(GAP);
    (
        widest(|neighbour| neighbour.shape.width),
        widest(|neighbour| text_width(&neighbour.label) + REACH + GAP),
        height,
    )
}

impl<'a> Diagram<'a> {
    /// Gives the bottom of the shape.
    fn place(&mut self, shape: Figure<'a>, x: usize, y: usize) -> usize {
        let bottom = y + shape.height;
        self.width = self.width.max(x + shape.width + GAP);
        self.height = self.height.max(bottom + GAP);
        self.shapes.push(Figure { x, y, ..shape });
        bottom
    }

    fn join(&mut self, arrow: Arrow, path: String) {
        self.edges.push(Edge { path, arrow, label: None });
    }

    /// The focus is as tall as the columns beside it, so that their lines are straight.
    pub fn of_context(Context { mut focus, above, ancestors, left, right, below }: Context<'a>) -> Self {
        let mut diagram = Self::default();
        let (left_width, left_room, left_height) = extent(&left);
        let (right_width, right_room, right_height) = extent(&right);
        let stacked = ancestors.iter().chain(above.first().map(|neighbour| &neighbour.shape));
        let stack_width = stacked.map(|shape| shape.width).max().unwrap_or(0);
        let branch_width = below.iter().map(|shape| shape.width).max().unwrap_or(0);
        focus.height = focus.height.max(left_height).max(right_height);
        focus.width = focus.width.max(stack_width);
        let left_of_axis = if below.len() > 1 { branch_width + REACH } else { 0 };
        let axis = GAP + (left_width + left_room + focus.width / 2).max(left_of_axis);
        let x = axis - focus.width / 2;
        let y = diagram.place_above(above, ancestors, axis, stack_width);
        diagram.place_column(left, (x - left_room - left_width, left_width), y, (x - left_room, x));
        let after = x + focus.width;
        diagram.place_column(right, (after + right_room, right_width), y, (after, after + right_room));
        let bottom = diagram.place(focus, x, y);
        diagram.place_below(below, axis, bottom, branch_width);
        diagram
    }

    /// Gives the top of the focus.
    fn place_above(
        &mut self,
        above: Vec<Neighbour<'a>>,
        ancestors: Vec<Figure<'a>>,
        axis: usize,
        width: usize,
    ) -> usize {
        let (mut x, mut y) = (axis - width / 2, GAP);
        for shape in ancestors.into_iter().rev() {
            let bottom = self.place(Figure { width, ..shape }, x, y);
            y = bottom + REACH;
            self.join(Arrow::Generalization, format!("M{axis} {y}V{bottom}"));
        }
        let Some(tallest) = above.iter().map(|neighbour| neighbour.shape.height).max() else { return y };
        let top = y + tallest + REACH + if above.len() > 1 { GAP } else { 0 };
        for (index, Neighbour { mut shape, arrow, .. }) in above.into_iter().enumerate() {
            if index == 0 {
                shape.width = width;
            }
            let middle = x + shape.width / 2;
            let next = x + shape.width + GAP;
            let bottom = self.place(shape, x, y);
            self.join(arrow, format!("M{axis} {top}v-{GAP}H{middle}V{bottom}"));
            x = next;
        }
        top
    }

    fn place_column(
        &mut self,
        column: Vec<Neighbour<'a>>,
        (x, width): (usize, usize),
        mut y: usize,
        (from, to): (usize, usize),
    ) {
        for Neighbour { shape, arrow, label } in column {
            let middle = y + shape.height / 2 + PADDING / 2;
            let label = (!label.is_empty()).then(|| (label, to - GAP, middle - PADDING / 2));
            self.edges.push(Edge { path: format!("M{from} {middle}H{to}"), arrow, label });
            y = self.place(Figure { width, ..shape }, x, y) + GAP;
        }
    }

    /// Subtypes hang in pairs from one trunk.
    fn place_below(&mut self, below: Vec<Figure<'a>>, axis: usize, top: usize, width: usize) {
        let pitch = below.iter().map(|shape| shape.height + GAP).max().unwrap_or(0);
        let mut end = None;
        for (index, shape) in below.into_iter().enumerate() {
            let y = top + REACH + index / 2 * pitch;
            let (x, side) = if index % 2 == 0 {
                (axis + REACH, axis + REACH)
            } else {
                (axis - REACH - width, axis - REACH)
            };
            let middle = y + shape.height / 2;
            end = Some(middle);
            self.join(Arrow::Plain, format!("M{side} {middle}H{axis}"));
            self.place(Figure { width, ..shape }, x, y);
        }
        if let Some(end) = end {
            self.join(Arrow::Generalization, format!("M{axis} {end}V{top}"));
        }
    }

    /// A column, with an arc for each dependency: on the right to one below, on the left to one above.
    pub fn of_siblings(shapes: Vec<Figure<'a>>, dependencies: &[(usize, usize)]) -> Self {
        let mut diagram = Self::default();
        let pitch = shapes.iter().map(|shape| shape.height + REACH).max().unwrap_or(0);
        let width = shapes.iter().map(|shape| shape.width).max().unwrap_or(0);
        let bulge = |from: usize, to: usize| REACH + 2 * GAP * from.abs_diff(to);
        let room = |direction: Ordering| {
            let arcs = dependencies.iter().filter(|(from, to)| from.cmp(to) == direction);
            arcs.map(|&(from, to)| bulge(from, to) * 3 / 4).max().unwrap_or(0)
        };
        let x = GAP + room(Ordering::Greater);
        let top = |index: usize| 2 * GAP + index * pitch;
        for &(from, to) in dependencies {
            let (side, turn) = if from < to {
                (x + width, (x + width + bulge(from, to)) as i64)
            } else {
                (x, x as i64 - bulge(from, to) as i64)
            };
            // Arcs leave lower than they arrive, so that heads and tails stay apart.
            let (start, end) = (top(from) + LINE + 2, top(to) + PADDING - 1);
            diagram
                .join(Arrow::Dependency, format!("M{side} {start}C{turn} {start} {turn} {end} {side} {end}"));
        }
        for (index, shape) in shapes.into_iter().enumerate() {
            diagram.place(Figure { width, ..shape }, x, top(index));
        }
        diagram.width += room(Ordering::Less);
        diagram
    }
}
