using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "main",
    worker = (
      compatibilityDate = "2025-01-01",
      modules = [
        (name = "worker.js", esModule = embed "out/worker.js"),
        (name = "motdkit.wasm", wasm = embed "out/motdkit.wasm"),
        (name = "motdkit-lite.wasm", wasm = embed "out/motdkit-lite.wasm"),
      ],
    ),
  )],
);
