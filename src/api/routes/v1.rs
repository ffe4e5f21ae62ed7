//! Our own routes: the status object, the icon and the banner.

use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::routing::get;

use super::params::Params;
use super::{Answer, DAY, Shared, Visit, pictures};
use crate::api::record::Outcome;
use crate::api::response::{Content, JSON, PNG, Refusal, SVG};
use crate::api::statuses::Found;
use crate::api::target::Target;

pub(super) fn routes() -> Router<Arc<Shared>> {
    Router::new()
        .route("/v1/status", get(greeting))
        .route("/v1/status/{*address}", get(status))
        .route("/v1/icon/{*address}", get(icon))
        .route("/v1/banner/{*file}", get(banner))
}

/// By this a page can tell that the route is there.
async fn greeting(visit: Visit) -> Answer {
    visit.answer_for(DAY, Content::new(JSON, r#"{"service":"motdkit"}"#))
}

async fn find(visit: &Visit, address: &str, params: &Params) -> Result<Found, Refusal> {
    let patience = params.timeout()?;
    Ok(match Target::parse(address, params.kind()?) {
        Ok(target) => visit.shared.statuses.look_up(visit.visitor(), &target, Duration::ZERO).wait(patience).await?,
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
        status => Err(Refusal::new(status, found.record.read().error.unwrap_or_default().message)),
    }
}

async fn status(visit: Visit, Path(address): Path<String>, params: Params) -> Answer {
    let found = find(&visit, &address, &params).await?;
    let body = found.record.status_object(&address).into();
    visit.answer(&found, Content { status: http_status(&found), media_type: JSON, body, hash: found.record.hash })
}

async fn icon(visit: Visit, Path(address): Path<String>, params: Params) -> Answer {
    pictures::icon(&visit, &unless_refused(find(&visit, &address, &params).await?)?).await
}

async fn banner(visit: Visit, Path(file): Path<String>, params: Params) -> Answer {
    let (address, media_type) = match file.rsplit_once('.') {
        Some((address, "png")) => (address, PNG),
        Some((address, "svg")) => (address, SVG),
        _ => return Err(Refusal::new(StatusCode::NOT_FOUND, "add .png or .svg to the address")),
    };
    let look = pictures::Look::new(address, &params, media_type)?;
    pictures::banner(&visit, &unless_refused(find(&visit, address, &params).await?)?, look).await
}
