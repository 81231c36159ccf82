packages:
  - packages/*
  - apps/*
  - tooling/*
# Their binaries ship inside registry packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
# .npmrc silences npm; pnpm reads that file too, and should keep talking.
loglevel: info
