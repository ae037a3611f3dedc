//! Picks a depth that looks good: the most detail that the default canvas can show as lines.

use super::command::{Command, System, factor};
use frac_runtime::{Action, Drawing, Gram};

const CANVAS: f64 = 1024.0;
const DEEPEST: u32 = 40;
const MOST_LINES: f64 = 100_000.0;
/// In pixels. Shorter lines blur, unless they run on straight.
const SHORTEST_STROKE: f64 = 4.0;
/// The share of its bounds that a figure's lines may cover, counting each time they are drawn.
const MOST_INK: f64 = 0.5;

/// The entry's shape, without its colours.
fn gram(system: &System) -> Gram {
    let name = |command: &Command| match *command {
        Command::Letter(letter) => format!("s{} ", u32::from(letter)),
        Command::Swing(degrees) => format!("+({degrees}) "),
        Command::Scale { by, root, inverse } => {
            format!("@({}) ", factor(by, root, inverse).min(f64::MAX))
        }
        Command::Color(_) | Command::Shift(_) => String::new(),
    };
    let symbols = |commands: &[Command]| commands.iter().map(name).collect::<String>();
    let scale = frac_runtime::Rule::computed("@(k)", |[by]| [Action::Scale(by)]);
    let mut gram = Gram::new(symbols(&system.axiom)).with_angle(0.0).with_rule(scale);
    for (head, body) in &system.rules {
        gram = gram.rule(name(&Command::Letter(*head)), symbols(body));
    }
    "FDGM+-|![]".chars().fold(gram, |gram, letter| {
        let action = match letter {
            'F' | 'D' => Action::Move(1.0),
            'G' | 'M' => Action::Jump(1.0),
            '!' => Action::Mirror,
            '[' => Action::Push,
            ']' => Action::Pop,
            _ => Action::Turn(system.turn(letter)),
        };
        gram.actions(name(&Command::Letter(letter)), [action])
    })
}

fn is_clear(drawing: &Drawing) -> frac_runtime::Result<bool> {
    let Some(bounds) = drawing.bounds()? else { return Ok(true) };
    let pixels = CANVAS / bounds.width().max(bounds.height());
    let mut ink = 0.0;
    let mut strokes = 0.0;
    let mut last = None;
    for line in drawing.lines()? {
        let line = line?;
        let dx = line.to.x - line.from.x;
        let dy = line.to.y - line.from.y;
        let length = (dx * dx + dy * dy).sqrt();
        let heading = [dx, dy].map(|part| (part / length * 1e6).round());
        ink += length * pixels;
        strokes += f64::from(last.replace((line.to, heading)) != Some((line.from, heading)));
    }
    let area =
        (bounds.width() * pixels).max(CANVAS / 4.0) * (bounds.height() * pixels).max(CANVAS / 4.0);
    Ok(strokes < 500.0 || ink / strokes >= SHORTEST_STROKE && ink <= MOST_INK * area)
}

/// Also finds out whether the entry can be drawn. The error follows its name in a sentence.
pub fn choose(system: &System, asked: Option<u32>) -> Result<u32, String> {
    let gram = gram(system);
    let mut best = None;
    let mut counted = 0.0;
    for depth in 0..=asked.unwrap_or(DEEPEST).min(DEEPEST) {
        let drawing = gram.draw(depth).work_limit(100 * MOST_LINES as u64);
        let lines = match drawing.line_count() {
            Ok(lines) => lines,
            Err(error) if best.is_none() && depth == DEEPEST => {
                return Err(format!("cannot be drawn: {error}"));
            }
            Err(_) => continue,
        };
        if best.is_some()
            && (asked.is_some() || lines > MOST_LINES || !is_clear(&drawing).unwrap_or(false))
        {
            break;
        }
        if lines > 0.0 && lines != std::mem::replace(&mut counted, lines) {
            best = Some(depth);
        }
    }
    asked.or(best).ok_or_else(|| format!("draws nothing at any depth up to {DEEPEST}"))
}
