//! A value by its path of keys.

use motdkit::files::value_at;

const DEPLOYMENT: &str = include_str!("../cases/files/unknown/deployment.yaml");
const LISTING: &str = include_str!("../cases/files/unknown/listing.yml");
const PUMPKIN: &str = include_str!("../cases/files/unknown/pumpkin.toml");
const INI: &str = include_str!("../cases/files/unknown/settings.ini");

#[test]
fn each_syntax_gives_its_value_without_quotes_and_escapes() {
    let cases = [
        (DEPLOYMENT, "spec.template.spec.containers.0.env.0.value", "§6Hello"),
        (LISTING, "Default.Description.0", "&aExample\n&7Line two"),
        (LISTING, "Stats", "true"),
        (PUMPKIN, "networking.java.motd", "§6A Pumpkin server"),
        (INI, "Server.Description", "Example"),
        (include_str!("../cases/files/unknown/sleeper.toml"), "motd.sleeping", "§2Sleeping"),
        (include_str!("../cases/files/unknown/egg.json"), "name", "Example egg"),
        ("// Saved by hand\n{\"list\": {\"motd\": \"Hi\"}}", "list.motd", "Hi"),
        (r#"{"a.b":[{"c":{"text":"A"}}]}"#, "a.b.0.c", r#"{"text":"A"}"#),
        ("[[a]]\nb = 1\n[[a]]\nb = 'A\\B'", "a.1.b", r"A\B"),
        ("a: &x A\nb: {1: *x}", "b.1", "A"),
        ("[a.b]\npath=C:\\new\\\nc = A B ; Why\n[d]\nc=No", "a.b.c", "A B"),
        ("; Why\n[a]\nb = \"A\\nB\" ; Why\nc=x y", "a.b", "A\nB"),
        ("[a]\nb: A B", "a.b", "A B"),
        ("x=y z\nlist.motd=\\u00A76A\\\n  B", "list.motd", "§6AB"),
        ("x=y z\nmotd A", "motd", "A"),
        ("export TITLE='A B'\nexport X=y", "TITLE", "A B"),
        ("\u{FEFF}auto-save=on\r\nmotd=A\r\nsub-motd=\\o/\r\n", "sub-motd", r"\o/"),
    ];
    for (file, key, value) in cases {
        assert_eq!(value_at(file, key).as_deref(), Ok(value), "{file}");
    }
}

#[test]
fn a_key_that_leads_to_no_text_is_an_error_that_quotes_nothing() {
    let cases = [
        (INI, "RCON", "other keys"),
        (INI, "Password", "not in the file"),
        (INI, "server.description", "not in the file"),
        (PUMPKIN, "networking", "other keys"),
        (PUMPKIN, "motd", "not in the file"),
        (LISTING, "Default.Description", "Default.Description.0"),
        (LISTING, "Default.Description.1", "not in the file"),
        (DEPLOYMENT, "value", "not in the file"),
        (DEPLOYMENT, "", "not in the file"),
        (r#"{"a":{"pin":"example"}}"#, "a", "other keys"),
        (r#"{"a":["example"]}"#, "a", "list"),
        (r#"{"a":"example"#, "a", "line 1"),
        ("a:\n  motd: example\n b: [", "motd", "line 3"),
        ("[a]\nb = \"example\nc = 1", "a.b", "not closed"),
    ];
    for (file, key, cause) in cases {
        let message = value_at(file, key).expect_err(key).to_string();
        assert!(message.contains(cause) && !message.contains("xample"), "{key}: {message}");
    }
}
