//! The files of `--site`, less those that a folder holds by accident.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::CACHE_CONTROL;
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::{Next, from_fn_with_state};
use axum::response::{IntoResponse, Response};
use percent_encoding::percent_decode_str;
use tokio::task::spawn_blocking;
use tower_http::services::ServeDir;

/// As much as any other reply hands to its connection at once.
const PIECE_BYTES: usize = 32 * 1024;

pub(super) fn files(folder: &Path) -> Router {
    let files = ServeDir::new(folder).with_buf_chunk_size(PIECE_BYTES);
    Router::new().fallback_service(files).layer(from_fn_with_state(Arc::from(folder), only_public))
}

async fn only_public(State(folder): State<Arc<Path>>, request: Request, next: Next) -> Response {
    let asked = percent_decode_str(request.uri().path().trim_start_matches('/'))
        .decode_utf8()
        .map(|path| PathBuf::from(&*path));
    let is_public = spawn_blocking(move || is_public(&folder, &asked.ok()?)).await.ok().flatten() == Some(true);
    let mut response = if is_public { next.run(request).await } else { StatusCode::NOT_FOUND.into_response() };
    response.headers_mut().insert(CACHE_CONTROL, HeaderValue::from_static("no-cache"));
    response
}

/// `None` when there is no such file. The folder is resolved each time, since it may be a link that a deployment moves.
fn is_public(folder: &Path, asked: &Path) -> Option<bool> {
    let is_hidden = |name: &str| name.starts_with('.') && name != ".well-known";
    if asked.has_root() || names(asked).any(|name| is_hidden(&name)) {
        return Some(false);
    }
    let folder = folder.canonicalize().ok()?;
    let found = folder.join(asked).canonicalize().ok()?;
    let page = if found.is_dir() { found.join("index.html").canonicalize().ok()? } else { found };
    // In a volume of Kubernetes, each file is a link into a folder whose name starts with two dots.
    let is_secret = |name: &str| is_hidden(name) && !name.starts_with("..");
    Some(page.is_file() && !names(page.strip_prefix(&folder).ok()?).any(|name| is_secret(&name)))
}

fn names(path: &Path) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
    path.iter().map(|name| name.to_string_lossy())
}
