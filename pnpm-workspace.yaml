packages:
  - packages/*

# Tests and examples import any package by name, without making the packages depend on each other.
publicHoistPattern:
  - '@eraf/*'

catalog:
  "@noble/ciphers": ^2.5.0
  "@noble/curves": ^2.5.1
  "@noble/hashes": ^2.5.1
  "@noble/post-quantum": ^0.8.0

# No dependency needs an install script: each ships its binary in a platform package.
ignoredBuiltDependencies:
  - esbuild
