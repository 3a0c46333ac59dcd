{
  "targets": [
    {
      "target_name": "engine",
      "sources": [
        "native/engine/addon.cpp",
        "native/engine/machine.cpp",
        "native/engine/machine-events.cpp",
        "native/engine/runner.cpp",
        "native/engine/sampler.cpp",
        "native/engine/watchdog.cpp"
      ],
      "include_dirs": ["native/design", "node_modules/node-addon-api"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_ADDON_API_DISABLE_DEPRECATED"],
      "cflags!": ["-O3", "-fno-omit-frame-pointer"],
      "cflags_cc!": ["-fno-exceptions", "-fno-rtti"],
      "cflags_cc": ["-O2", "-fvisibility=hidden"],
      # The watchdog thread outlives any one Node worker, so its code must stay loaded.
      "ldflags": ["-Wl,-z,nodelete"],
      "xcode_settings": { "GCC_ENABLE_CPP_EXCEPTIONS": "YES", "GCC_ENABLE_CPP_RTTI": "YES" },
      "conditions": [["OS=='linux'", { "libraries": ["-ldl"] }]]
    }
  ]
}
