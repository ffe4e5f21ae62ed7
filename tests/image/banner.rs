use std::time::Duration;

use motdkit::status::{BedrockStatus, JavaStatus, Status};

use crate::*;

const LIT: Rgba = [0x3d, 0xdc, 0x4a, 255];

fn title(picture: &Picture) -> String {
    let svg = picture.to_svg();
    svg[svg.find("<title>").unwrap() + "<title>".len()..svg.find("</title>").unwrap()].to_owned()
}

#[test]
fn a_status_fills_the_row() {
    let icon = hill_icon();
    let json = serde_json::json!({
        "description": "§c|\n§a|\n§b|", "players": { "online": 3, "max": 20 }, "favicon": icon.to_data_url(),
    });
    let status = Status::Java(JavaStatus::from_json(&json.to_string()).unwrap());
    let picture = row(&Banner::new(&status).name("|"));
    let found = pixels(&picture);
    assert_eq!((picture.size(), found.width, found.all.len()), ((610, 72), 610, 610 * 72));
    let corner = |color| found.bounds(rgb(color)).map(|[left, top, ..]| (left, top));
    assert_eq!(
        [0xffffff, 0xff5555, 0x55ff55, 0x55ffff].map(corner),
        [Some((74, 6)), Some((74, 28)), Some((74, 46)), None]
    );
    assert_eq!(found.bounds(rgb(0xaaaaaa)), Some([518, 6, 564, 20]));
    let original = Pixels::decode(icon.png());
    assert!((0..64 * 64).all(|at| found.at(4 + at % 64, 4 + at / 64) == original.all[at]));
    assert_eq!(title(&picture), "|\n3/20 players\n|\n|");
}

#[test]
fn the_bars_follow_the_latency() {
    let empty = Motd::default();
    let bars = |banner: Banner<'_>| pixels(&row(&banner)).places(LIT).iter().filter(|place| place.1 == 19).count() / 2;
    let latencies = [0, 149, 150, 299, 300, 599, 600, 999, 1000, u64::MAX].map(Duration::from_millis);
    assert_eq!(
        latencies.map(|latency| bars(Banner::from_motd(&empty).latency(latency))),
        [5, 5, 4, 4, 3, 3, 2, 2, 1, 1]
    );
    assert_eq!(bars(Banner::from_motd(&empty)), 0);
    assert_eq!(bars(Banner::offline("").latency(Duration::ZERO)), 0);
}

fn of_version(name: &str, protocol: i32) -> Status {
    let json = serde_json::json!({
        "description": "Hi", "players": { "online": 0, "max": 20 }, "version": { "name": name, "protocol": protocol },
    });
    Status::Java(JavaStatus::from_json(&json.to_string()).unwrap())
}

#[test]
fn another_version_shows_its_name_and_crossed_bars() {
    let (closed, old) = (of_version("§6|§r|", -1), of_version("1.8", 47));
    let picture = row(&Banner::new(&closed).latency(Duration::ZERO));
    assert_eq!(title(&picture), "Minecraft Server\n||\nHi");
    let found = pixels(&picture);
    assert_eq!((found.bounds(rgb(0xffaa00)), found.at(562, 6)), (Some([558, 6, 560, 20]), rgb(0xff5555)));
    assert_eq!((found.bounds(LIT), found.bounds(rgb(0xaaaaaa))), (None, None));
    let offline = pixels(&row(&Banner::offline("")));
    assert!((576..596).all(|x| (4..20).all(|y| found.at(x, y) == offline.at(x, y))));

    let corner = |banner: Banner<'_>| title(&row(&banner)).lines().nth(1).unwrap().to_owned();
    let banners = [Banner::new(&old), Banner::new(&old).protocol(47), Banner::new(&old).protocol(777)];
    assert_eq!(banners.map(corner), ["0/20 players", "0/20 players", "1.8"]);
}

#[test]
fn a_long_version_keeps_its_end_and_stays_clear_of_the_icon() {
    let padded = of_version(&format!("§fLeft{}§a1/2", " ".repeat(80)), 0);
    assert_eq!(title(&row(&Banner::new(&padded))), "Minecraft Server\n1/2\nHi");
    let long = of_version(&format!("§a{}", "W".repeat(100_000)), 0);
    for width in [1, 30, 267, 1024] {
        let found = pixels(&Picture::banner(&Banner::new(&long), &ImageOptions::new().width(width)).unwrap());
        assert_eq!(
            found.bounds(rgb(0x55ff55)).map(|[left, ..]| (84..96).contains(&left)),
            (width > 30).then_some(true)
        );
    }
}

#[test]
fn the_slash_touches_the_counts_and_unknown_players_are_as_dark() {
    let empty = Motd::default();
    let dark_gray = |banner: Banner<'_>| pixels(&row(&banner)).bounds(rgb(0x555555)).map(|[left, ..]| left);
    assert_eq!(dark_gray(Banner::from_motd(&empty).players(3, 20)), Some(566 - 3 * 12));
    assert_eq!(dark_gray(Banner::from_motd(&empty)), Some(566 - 3 * 12));
}

#[test]
fn a_bedrock_row_has_its_world_under_one_line() {
    let status = Status::Bedrock(BedrockStatus::from_raknet("MCPE;One\nTwo;1001;1.21.50;1;9;7;§gWorld;Survival"));
    let picture = row(&Banner::new(&status).protocol(777));
    assert_eq!(title(&picture), "Minecraft Server\n1/9 players\nOne\nWorld - 1.21.50");
    assert_eq!(pixels(&picture).bounds(rgb(0xddd605)).map(|[left, top, ..]| (left, top)), Some((74, 46)));
    assert_eq!(title(&row(&Banner::from_motd(&motd("One\nTwo")).level("world"))), "Minecraft Server\nOne\nTwo");
}

#[test]
fn an_offline_row_says_why() {
    assert_eq!(title(&row(&Banner::offline("timed\r\n out").players(1, 2))), "Minecraft Server\nOffline\ntimed out");
    assert_eq!(title(&row(&Banner::offline("").name("Lobby"))), "Lobby\nOffline");
}

#[test]
fn a_long_name_stops_short_of_the_players() {
    let (empty, name) = (Motd::default(), "W".repeat(100_000));
    for width in [1, 16, 30, 60, 150, 267, 1024] {
        for players in [0, i64::MIN] {
            let banner = Banner::from_motd(&empty).name(&name).players(players, players);
            let picture = Picture::banner(&banner, &ImageOptions::new().width(width)).unwrap();
            assert_eq!(picture.size(), (2 * width + 76, 72));
            let found = pixels(&picture);
            if let (Some(name), Some(players)) = (found.bounds(rgb(0xffffff)), found.bounds(rgb(0xaaaaaa))) {
                assert!(name[2] + 10 <= players[0] && players[0] < name[2] + 26, "at {width}");
            }
            assert_eq!(found.bounds(rgb(0x26282c)), Some([4, 4, 68, 68]));
        }
    }
}

#[test]
fn text_stays_text_in_the_svg() {
    let markup = "</title><script>\"'&]]>\u{ffff}";
    let escaped = "&lt;/title&gt;&lt;script&gt;&quot;&#39;&amp;]]&gt;\u{fffd}";
    let motd = Motd::parse(markup, &ParseOptions::server(motdkit::Edition::Java)).unwrap();
    let (name, icon) = (format!("\0\x1b\u{9b}{markup}"), hill_icon());
    let picture = row(&Banner::from_motd(&motd).name(&name).favicon(&icon));
    assert_eq!(title(&picture), format!(" {escaped}\n{escaped}"));
    let svg = picture.to_svg();
    let mut tags: Vec<_> = svg.split('<').skip(1).map(|tag| tag.split([' ', '>']).next().unwrap()).collect();
    tags.dedup();
    assert_eq!(tags, ["svg", "title", "/title", "path", "image", "path", "/svg"]);
    assert_eq!((svg.matches("href=").count(), svg.matches("href=\"data:image/png;base64,").count()), (1, 1));
}
