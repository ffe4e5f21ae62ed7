//! Seeded inputs that are dense in whatever the readers treat specially.

use fastrand::Rng;
use serde_json::{Value, json};

const LEGACY: &[&str] = &[
    "a",
    "Wide",
    " ",
    "   ",
    "\n",
    "\t",
    "\r",
    "é",
    "漢",
    "\u{FEFF}",
    "🔥",
    "§",
    "§c",
    "§7",
    "§g",
    "§l",
    "§o",
    "§n",
    "§m",
    "§k",
    "§r",
    "§z",
    "§x",
    "§#ff8800",
    "§x§1§2§3§4§5§6",
    "&",
    "&6",
    "&#00aaff",
    "<",
    "<b>",
    "\\",
    "\"",
    "=",
    "%s",
    "%1$s",
    "%",
];
const TAGS: &[&str] = &[
    "<red>",
    "</red>",
    "<#123456>",
    "<b>",
    "</b>",
    "<!b>",
    "<u>",
    "<reset>",
    "<br>",
    "<gradient:red:blue:-0.3>",
    "</gradient>",
    "<rainbow:!2>",
    "<shadow:red>",
    "<font:alt>",
    "<lang:%s:'",
    "'>",
    "<hover:",
    ":",
    "'",
    "/>",
    "\\<",
];

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

pub fn legacy(rng: &mut Rng) -> String {
    (0..rng.usize(..14)).map(|_| pick(rng, LEGACY)).collect()
}

pub fn mini_message(rng: &mut Rng) -> String {
    (0..rng.usize(..20)).map(|_| if rng.bool() { pick(rng, TAGS) } else { pick(rng, LEGACY) }).collect()
}

pub fn component(rng: &mut Rng, depth: u32) -> Value {
    let children = |rng: &mut Rng| (0..rng.usize(..4)).map(|_| component(rng, depth - 1)).collect::<Value>();
    match rng.u32(..8) {
        _ if depth == 0 => legacy(rng).into(),
        0 => pick(rng, &[json!(null), json!(7), json!(true)]),
        1 => children(rng),
        _ => {
            let mut object = json!({ pick(rng, &["text", "text", "translate"]): legacy(rng) });
            for _ in 0..rng.usize(..5) {
                let (key, value) = match rng.u32(..8) {
                    0 | 1 => ("color", pick(rng, &["red", "gray", "#ffaa00", "#12f", "reset", "nope"]).into()),
                    2 | 3 => (pick(rng, &["bold", "italic", "underlined", "strikethrough"]), rng.bool().into()),
                    4 => {
                        pick(rng, &[("font", json!("a:b/")), ("shadow_color", json!(-77)), ("shadow_color", json!(0))])
                    }
                    _ => (pick(rng, &["extra", "extra", "with"]), children(rng)),
                };
                object[key] = value;
            }
            object
        }
    }
}
