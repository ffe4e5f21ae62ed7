//! A remedy must fit the file that holds the MOTD.

use motdkit::{Format, LayoutOptions, Warning, lint, mend};

use crate::format;

fn warnings(text: &str) -> Vec<Warning> {
    lint(text, &format(Format::Auto), &LayoutOptions::new()).unwrap()
}

#[test]
fn each_warning_gives_the_remedy_of_its_file_and_mending_ends_it() {
    let cases = [
        (r"motd=sv\\u011Bt", "escape", "doubled", Some(r"motd=sv\u011Bt")),
        (r"motd=\U0001f525 Hi", "escape", r"\uD83D\uDD25", Some(r"motd=\uD83D\uDD25 Hi")),
        (r"MOTD=\U0001f525", "escape", r"\uD83D\uDD25", Some("MOTD=🔥")),
        (r"\U0001f525 Hi", "escape", "character itself", Some("🔥 Hi")),
        (r"\u00A76\uD83D\uDD25\nB", "escape", "motd=", Some("§6🔥\nB")),
        (r"server-name=\u00A76Hi", "escape", "no escapes", Some("server-name=§6Hi")),
        (r"motd = '<red>A\nB'", "escape", "double quotes", Some(r#"motd = "<red>A\nB""#)),
        ("motd=<gradient:gold:red>Hi", "tag", "takes no tags", Some(r"motd=\u00A76H\u00A7ci")),
        ("motd: '<gold>Hi'", "tag", "&6", Some(r#"motd: "&6Hi""#)),
        ("motd: '&6A &#ff8800B'", "hex", "&x&f&f", None),
        ("config-version = \"2.7\"\nmotd = \"&3Hi\"", "ampersand", "tags", None),
        ("motd=&6Hi", "ampersand", "§", Some(r"motd=\u00A76Hi")),
        ("I ❤\u{FE0F} it", "invisible", "U+FE0F", Some("I ❤ it")),
        (r"motd=A\u200BB", "invisible", "U+200B", Some("motd=AB")),
        ("server-name=CafÃ©", "mojibake", "UTF-8.", Some("server-name=Café")),
    ];
    for (text, code, remedy, mended) in cases {
        let found = warnings(text);
        assert!(
            matches!(&found[..], [one] if one.code.as_str() == code && one.message.contains(remedy)),
            "{text}: {found:?}"
        );
        assert_eq!(mend(text, code.parse().unwrap(), &format(Format::Auto)).as_deref(), mended, "{text}");
        assert_eq!(warnings(mended.unwrap_or_default()), [], "{text}");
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
