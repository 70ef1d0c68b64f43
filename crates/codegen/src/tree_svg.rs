//! Draws the pruned tree.

use askama::Template;
use polar::{Code, Family, Kind, Tree};

const LEFT: usize = 76;
const TOP: usize = 68;
const COLUMN: usize = 28;
const ROW: usize = 40;

type Point = (usize, usize);

struct Level {
    y: usize,
    size: usize,
}

struct Edge {
    from: Point,
    to: Point,
    bypassed: bool,
}

struct Dot {
    at: Point,
    colour: &'static str,
    label: String,
}

#[derive(Template, Default)]
#[template(path = "package/tree.svg")]
struct Picture {
    width: usize,
    height: usize,
    title: String,
    subtitle: String,
    levels: Vec<Level>,
    edges: Vec<Edge>,
    leaves: Vec<Dot>,
}

fn colour(kind: Kind) -> &'static str {
    match kind.entry().family {
        Family::Frozen => "#ffffff",
        Family::Sums => "#56b4e9",
        Family::Checks | Family::Votes => "#009e73",
        Family::Signs => "#333333",
        Family::Graft(_) => {
            if kind.is_soft() {
                "#cc79a7"
            } else {
                "#e69f00"
            }
        }
    }
}

impl Picture {
    /// Gives each leaf a column, and puts each branch midway between its children.
    fn place(&mut self, tree: &Tree, y: usize) -> Point {
        if let Some(leaf) = tree.as_leaf() {
            let at = (LEFT + COLUMN * self.leaves.len(), y);
            self.leaves.push(Dot {
                at,
                colour: colour(leaf.kind),
                label: format!("{}:{}", leaf.kind, leaf.size),
            });
            return at;
        }
        let below: Vec<Point> =
            tree.children().iter().map(|child| self.place(child, y + ROW)).collect();
        let from = ((below[0].0 + below[1].0) / 2, y);
        for (child, to) in tree.children().iter().zip(below) {
            self.edges.push(Edge { from, to, bypassed: child.is_frozen() });
        }
        from
    }
}

/// A picture of the code's pruned tree, as SVG.
pub fn tree_svg(code: &Code) -> askama::Result<String> {
    let counts = code.tree().counts();
    let smallest = code.leaves().iter().map(|leaf| leaf.size).min().unwrap_or(1);
    let depth = (code.n() / smallest).ilog2() as usize;
    let mut picture = Picture {
        width: (LEFT + COLUMN * counts.leaves + 8).max(420),
        height: TOP + ROW * depth + 84,
        title: format!("The pruned tree of the ({},{}) code", code.e(), code.k()),
        subtitle: format!(
            "{} nodes and {} edges; f goes to the left, and g to the right",
            counts.modules, counts.edges
        ),
        levels: (0..=depth)
            .map(|level| Level { y: TOP + ROW * level, size: code.n() >> level })
            .collect(),
        ..Picture::default()
    };
    picture.place(code.tree(), TOP);
    picture.render()
}
