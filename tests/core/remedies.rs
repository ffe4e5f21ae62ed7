//! A remedy must fit the file that holds the MOTD.

use motdkit::{Format, LayoutOptions, Warning, lint};

use crate::format;

fn warnings(text: &str) -> Vec<Warning> {
    lint(text, &format(Format::Auto), &LayoutOptions::new()).unwrap()
}

#[test]
fn each_warning_gives_the_remedy_of_its_file() {
    let cases = [
        (r"motd=sv\\u011Bt", "escape", "doubled"),
        (r"motd=\U0001f525 Hi", "escape", r"\uD83D\uDD25"),
        (r"MOTD=\U0001f525", "escape", r"\uD83D\uDD25"),
        (r"\U0001f525 Hi", "escape", "character itself"),
        (r"\u00A76\uD83D\uDD25\nB", "escape", "motd="),
        (r"server-name=\u00A76Hi", "escape", "no escapes"),
        (r"motd = '<red>A\nB'", "escape", "double quotes"),
        ("motd=<gradient:gold:red>Hi", "tag", "takes no tags"),
        ("motd: '<gold>Hi'", "tag", "&6"),
        ("motd: '&6A &#ff8800B'", "hex", "&x&f&f"),
        ("config-version = \"2.7\"\nmotd = \"&3Hi\"", "ampersand", "tags"),
        ("motd=&6Hi", "ampersand", "§"),
        ("I ❤\u{FE0F} it", "invisible", "U+FE0F"),
        (r"motd=A\u200BB", "invisible", "U+200B"),
        ("server-name=CafÃ©", "mojibake", "UTF-8."),
    ];
    for (text, code, remedy) in cases {
        let found = warnings(text);
        assert!(
            matches!(&found[..], [one] if one.code.as_str() == code && one.message.contains(remedy)),
            "{text}: {found:?}"
        );
    }
}

#[test]
fn what_a_proxy_converts_gets_no_warning() {
    for text in [
        "config-version = \"2.5\"\nmotd = \"&3Hi &#ff8800you\\n&rthere\"",
        "motd: '&x&f&f&8&8&0&0Hi'",
        "motd: \"&lA\\n&rB\"",
        "line1=\"A\"\nline2=\"<gray>Playing now: <online_players> of <max_players> places\"",
    ] {
        assert_eq!(warnings(text), [], "{text}");
    }
}
