# From the repository's root: docker build --file deploy/Dockerfile --tag motdkit .
FROM rust:1-bookworm AS build
WORKDIR /motdkit
COPY . .
RUN cargo build --release --locked --features cli

# The C library and the root certificates of the same Debian, and no shell.
FROM gcr.io/distroless/cc-debian12:nonroot
COPY --from=build /motdkit/target/release/motdkit /usr/local/bin/motdkit
COPY LICENSE-* /usr/share/doc/motdkit/
ENV MOTDKIT_LISTEN=0.0.0.0:8080
ENV MOTDKIT_SERVE_LISTEN=0.0.0.0:25565
EXPOSE 8080 25565
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
ENTRYPOINT ["/usr/local/bin/motdkit"]
CMD ["api"]
