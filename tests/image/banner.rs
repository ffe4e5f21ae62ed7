use std::time::Duration;

use motdkit::status::{JavaStatus, Status};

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
    assert_eq!(found.bounds(rgb(0xaaaaaa)), Some([514, 6, 564, 20]));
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
