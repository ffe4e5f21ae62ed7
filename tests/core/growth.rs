//! What a small input can cost.

use fastrand::Rng;
use motdkit::{Ampersand, ErrorKind, Format, HtmlTransformer, ParseOptions};
use serde_json::{Value, json};

use crate::format;

const TEXTS: [&str; 8] = ["", "\"", "a", "§ka§cb", "§1'§r'", "&1'&r'", "\n", "<rainbow>''"];
const TEMPLATES: [&str; 5] = ["%1$s", "%1$s%2$s", "%1$s'", "§1'%2$s", "%s"];

/// The numbers from which an input is made, so that a search can change one at a time.
type Genes = [usize; 14];

fn component(genes: &Genes) -> Value {
    let text = TEXTS[genes[0] % TEXTS.len()].repeat(1 + genes[1] % 60);
    let mut inner = json!({ "text": text, "color": "#123456" });
    for level in genes[5..].chunks(3).take(1 + genes[2] % 3) {
        let template = TEMPLATES[level[0] % TEMPLATES.len()].repeat(1 + level[1] % (1 << (level[2] % 10)));
        let key = if genes[3].is_multiple_of(3) { "known" } else { &template };
        inner = json!({ "translate": key, "with": [inner, "'"] });
    }
    let children = vec![inner; 1 + genes[4] % 8];
    json!({ "text": "", "extra": children, "shadow_color": -1, "color": "red", "bold": true, "italic": true,
        "underlined": true, "strikethrough": true, "obfuscated": true })
}

fn mini_message(genes: &Genes) -> String {
    let text = TEXTS[genes[0] % TEXTS.len()].replace('\'', "&").repeat(1 + genes[1] % 60);
    let template = TEMPLATES[genes[5] % 2].repeat(1 + genes[6] % 300);
    let key = if genes[3].is_multiple_of(3) { "known" } else { &template };
    let painted = "\"".repeat(genes[2] % 1500);
    format!("<b><i><u><st><obf><shadow:red><rainbow>{painted}</rainbow><lang:{key}:'{text}':'{text}'>")
        .repeat(1 + genes[4] % 4)
}

/// The HTML's share of what the input's size allows; 0 for a limit error.
fn share(genes: &Genes, kind: Format) -> f64 {
    let input = if kind == Format::Json { component(genes).to_string() } else { mini_message(genes) };
    let known = TEMPLATES[genes[8] % TEMPLATES.len()].repeat(genes[9] % 40);
    let options = format(kind).ampersand(Ampersand::On).translations([("known", &*known)]);
    match HtmlTransformer::new().shadow(true).render(&input, &options) {
        Ok(html) => html.len() as f64 / (200 * (input.len() + known.len()) + 64_000) as f64,
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Limit);
            0.0
        }
    }
}

#[test]
fn a_search_finds_no_input_that_gives_more_than_200_times_its_size_and_64_kb() {
    let mut rng = Rng::with_seed(7);
    for kind in [Format::Json, Format::MiniMessage] {
        let mut worst: f64 = 0.0;
        for _ in 0..4 {
            let (mut best, mut best_share): (Genes, f64) = (std::array::from_fn(|_| rng.usize(..10_000)), 0.0);
            for _ in 0..70 {
                let mut genes = best;
                genes[rng.usize(..genes.len())] = rng.usize(..10_000);
                let share = share(&genes, kind);
                assert!(share <= 1.0, "{kind:?} {genes:?}");
                if share >= best_share {
                    (best, best_share) = (genes, share);
                }
            }
            worst = worst.max(best_share);
        }
        assert!(worst > 0.15, "the search is too weak to show anything: {kind:?} reached {worst}");
    }
}

#[test]
fn a_small_reply_that_would_grow_to_megabytes_is_refused() {
    let wrap = |inner, _| json!({ "translate": "%1$s".repeat(18), "with": [inner] });
    let bomb = (0..3).fold(json!({ "text": "§ka§cb".repeat(20), "bold": true, "shadow_color": -1 }), wrap);
    let error = HtmlTransformer::new().render(&bomb, &ParseOptions::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn honest_uses_of_translate_are_never_refused() {
    let options = ParseOptions::new().translations([("join", "§6%s §7joined §6%s§7, welcome %1$s!")]);
    let inputs = [
        json!({ "translate": "§1a§2b".repeat(10_000) }),
        json!({ "translate": "%s", "with": ["§1a§2b".repeat(10_000)] }),
        json!({ "translate": "%1$s ".repeat(40), "with": ["§6★ §eWelcome §6★"] }),
        json!(vec![json!({ "translate": "join", "with": ["Alex", "Lobby"] }); 40]),
    ];
    for input in inputs {
        assert!(HtmlTransformer::new().render(&input, &options).is_ok());
    }
}
