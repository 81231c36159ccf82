packages:
  - packages/*
  - apps/*
  - tooling/*
# Their binaries ship inside registry packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
