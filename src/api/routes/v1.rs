//! Our own routes: the status object, the icon and the banner.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use axum::routing::get;

use super::params::Params;
use super::{Answer, App, DAY, Shared, pictures};
use crate::api::record::Outcome;
use crate::api::response::{Content, JSON, PNG, Refusal, SVG};
use crate::api::snapshot::Snapshot;
use crate::api::statuses::{Found, Statuses};
use crate::api::target::Target;

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new()
        .route("/v1/status", get(greeting))
        .route("/v1/status/{*address}", get(status))
        .route("/v1/icon/{*address}", get(icon))
        .route("/v1/banner/{*file}", get(banner))
}

/// By this a page can tell that the route is there.
async fn greeting(State(shared): App, request: HeaderMap) -> Answer {
    shared.outbox.lasting(&request, DAY, Content::new(JSON, r#"{"service":"motdkit"}"#))
}

async fn find(shared: &Shared, address: &str, params: &Params) -> Result<Found, Refusal> {
    let patience = params.timeout()?;
    Ok(match Target::parse(address, params.kind()?) {
        Ok(target) => Statuses::within(patience, shared.statuses.get(&target)).await?,
        Err(error) => Found::failure(error),
    })
}

fn http_status(found: &Found) -> StatusCode {
    match found.record.facts.outcome {
        Outcome::BadAddress => StatusCode::BAD_REQUEST,
        Outcome::Forbidden => StatusCode::FORBIDDEN,
        _ => StatusCode::OK,
    }
}

/// For the routes that have no status object to carry the error.
pub(super) fn unless_refused(found: Found) -> Result<Found, Refusal> {
    match http_status(&found) {
        StatusCode::OK => Ok(found),
        status => Err(Refusal::new(status, Snapshot::of(&found.record).error.message)),
    }
}

async fn status(State(shared): App, Path(address): Path<String>, params: Params, request: HeaderMap) -> Answer {
    let found = find(&shared, &address, &params).await?;
    let content = Content::new(JSON, found.record.status_object(&address)).with_status(http_status(&found));
    shared.outbox.view(&request, &found, Content { hash: Some(found.record.hash), ..content })
}

async fn icon(State(shared): App, Path(address): Path<String>, params: Params, request: HeaderMap) -> Answer {
    let found = unless_refused(find(&shared, &address, &params).await?)?;
    shared.outbox.view(&request, &found, pictures::icon(&shared, &found).await)
}

async fn banner(State(shared): App, Path(file): Path<String>, params: Params, request: HeaderMap) -> Answer {
    let (address, media_type) = match file.rsplit_once('.') {
        Some((address, "png")) => (address, PNG),
        Some((address, "svg")) => (address, SVG),
        _ => return Err(Refusal::new(StatusCode::NOT_FOUND, "add .png or .svg to the address")),
    };
    let look = pictures::Look::new(address, &params)?;
    let found = unless_refused(find(&shared, address, &params).await?)?;
    shared.outbox.view(&request, &found, pictures::banner(&shared, &found, look, media_type).await?)
}
