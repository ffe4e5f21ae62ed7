use motdkit::image::{Background, Banner, ImageOptions, Picture};

use crate::stand_in::*;
use crate::*;

fn picture(text: &str, options: &ImageOptions) -> Picture {
    Picture::motd(&text.parse().unwrap(), options).unwrap()
}

fn fresh_path(name: &str) -> String {
    let path = file(name, "");
    std::fs::remove_file(&path).unwrap();
    path
}

#[test]
fn render_draws_to_a_pipe_or_a_file() {
    let usual = picture("&6Hi 你好", &ImageOptions::new());
    assert_eq!(command(&["render", "&6Hi 你好", "--to", "png"]).output().unwrap().stdout, usual.to_png());
    assert_eq!(run(&["render", "&6Hi 你好", "--to", "svg", "--output", "-"]).stdout, usual.to_svg());

    let path = fresh_path("motd.PNG");
    let flags = ["--scale", "3", "--background", "clear", "--width", "10", "--max-lines", "3", "--output", &path];
    assert_eq!(run(&[&["render", "a b c d"], &flags[..]].concat()).code, 0);
    let options = ImageOptions::new().scale(3).background(Background::Clear).width(10).max_lines(3);
    assert_eq!(std::fs::read(path).unwrap(), picture("a b c d", &options).to_png());
}

#[test]
fn bad_picture_flags_name_the_remedy_and_write_nothing() {
    let path = fresh_path("refused.png");
    let cases: [(&[&str], &str); 7] = [
        (&["render", "x", "--output", &path, "--scale", "17"], "from 1 to 16"),
        (&["render", "x", "--output", &path, "--background", "red"], "dark, light or clear"),
        (&["render", "x", "--output", &path, "--to", "html"], "are for --to png"),
        (&["render", "x", "--scale", "4"], "--output FILE.png"),
        (&["banner", "127.0.0.1:1"], "--output FILE.png"),
        (&["banner", "127.0.0.1:1", "--output", &path, "--scale", "16", "--width", "1000"], "4000000 pixels"),
        (&["banner", "not an address", "--output", &path], "address"),
    ];
    for (arguments, words) in cases {
        let finished = run(arguments);
        assert!(finished.code == 2 && finished.stderr.contains(words), "{arguments:?}: {}", finished.stderr);
        assert!(finished.stdout.is_empty() && !std::fs::exists(&path).unwrap());
    }
}

#[test]
fn banner_draws_the_row_of_a_server() {
    let server = StandIn::new().java(r#"{"description":"§6<Hi>","players":{"online":3,"max":20}}"#);
    let (svg, png) = (fresh_path("banner.svg"), fresh_path("banner.png"));
    assert_eq!(run(&["banner", &server.address, "--timeout", "60", "--output", &svg]).code, 0);
    let title = format!("<title>{}\n3/20 players\n&lt;Hi&gt;</title>", server.address);
    assert!(std::fs::read_to_string(svg).unwrap().contains(&title));
    assert_eq!(run(&["banner", &server.address, "--timeout", "60", "--output", &png, "--scale", "4"]).code, 0);
    assert_eq!(motdkit::status::Favicon::from_png(std::fs::read(png).unwrap()).unwrap().size(), (1220, 144));
}

#[test]
fn banner_draws_for_the_client_that_protocol_names() {
    let server = StandIn::new().java(r#"{"description":"Hi","version":{"name":"Paper 1.8","protocol":47}}"#);
    let shows_version = |flags: &[&str]| {
        let arguments = [&["banner", &server.address, "--timeout", "60", "--to", "svg"], flags].concat();
        run(&arguments).stdout.contains("Paper 1.8")
    };
    assert_eq!([&[][..], &["--protocol", "47"], &["--protocol", "769"]].map(shows_version), [false, false, true]);
}

#[test]
fn an_offline_server_gets_a_banner_and_exit_status_1() {
    let finished = run(&["banner", "127.0.0.1:1", "--public-only", "--to", "svg", "--name", "Lobby"]);
    let cause = finished.stderr.lines().next().unwrap().strip_prefix("error: ").unwrap();
    let expected = Picture::banner(&Banner::offline(cause).name("Lobby"), &ImageOptions::new()).unwrap();
    assert_eq!((finished.code, finished.stdout), (1, expected.to_svg()));
}

#[test]
fn the_command_carries_unifonts_licence() {
    let notice = run(&["banner", "--font-license"]).stdout;
    assert!(notice.contains("Copyright ©") && notice.contains("SIL OPEN FONT LICENSE Version 1.1"));
}

/// `script`, of util-linux, lends a terminal.
#[cfg(target_os = "linux")]
#[test]
fn no_png_reaches_a_terminal() {
    for flags in ["render x --to png", "render x --to png --output /dev/tty", "banner 127.0.0.1:1 --to png"] {
        let line = format!("'{MOTDKIT}' {flags}");
        let Ok(output) = Command::new("script").args(["-qec", &line, "/dev/null"]).stdin(Stdio::null()).output() else {
            return std::io::stderr().write_all(b"skipped the terminal: `script` is not installed\n").unwrap();
        };
        let shown = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.code() == Some(2) && shown.contains("would garble the terminal"), "{flags}: {shown}");
    }
}
