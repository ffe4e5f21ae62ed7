//! An output of your own: BBCode for a forum. Run it with `cargo run --example bbcode`.

use motdkit::{Formatting, Motd, Style, Transformer};

struct BbCode;

impl Transformer for BbCode {
    fn span(&mut self, text: &str, style: &Style<'_>, out: &mut String) {
        // The text is a stranger's, so it must not be able to open a tag.
        let mut code = text.replace('[', "&#91;");
        for (decoration, tag) in [(Formatting::Bold, 'b'), (Formatting::Italic, 'i'), (Formatting::Underlined, 'u')] {
            if style.has(decoration) {
                code = format!("[{tag}]{code}[/{tag}]");
            }
        }
        if let Some(color) = style.color() {
            code = format!("[color={}]{code}[/color]", color.hex());
        }
        out.push_str(&code);
    }
}

fn main() -> Result<(), motdkit::Error> {
    let motd: Motd = "§6§lSkyblock §7[1.21]".parse()?;
    println!("{}", motd.transform(BbCode));
    Ok(())
}
