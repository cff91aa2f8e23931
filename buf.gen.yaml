# Run through `npm run generate`, which moves each file into the npm package that owns it.
version: v2
plugins:
  - local: protoc-gen-es
    out: .
    strategy: all
    opt: [target=ts, import_extension=js]
