packages:
  - packages/*
  - bridges/*
  - bench
  - checks
  - page

# Tests and examples import any package by name, without making the packages depend on each other.
publicHoistPattern:
  - '@eraf/*'

catalog:
  "@noble/ciphers": ^2.5.0
  "@noble/curves": ^2.5.1
  "@noble/hashes": ^2.5.1
  "@noble/post-quantum": ^0.8.0

# The binding of @eraf/pkcs11 is compiled. It is optional, so without a compiler the install goes on without it.
onlyBuiltDependencies:
  - pkcs11js

# No other dependency needs an install script: each ships its binary in a platform package.
ignoredBuiltDependencies:
  - '@parcel/watcher'
  - esbuild

# The tests read two .sol files of this package and run none of its code. Its dependencies are large, and one is a git URL.
overrides:
  '@chainlink/contracts>@arbitrum/nitro-contracts': '-'
  '@chainlink/contracts>@changesets/cli': '-'
  '@chainlink/contracts>@changesets/get-github-info': '-'
  '@chainlink/contracts>@eth-optimism/contracts': '-'
  '@chainlink/contracts>@openzeppelin/contracts': '-'
  '@chainlink/contracts>@openzeppelin/contracts-upgradeable': '-'
  '@chainlink/contracts>@scroll-tech/contracts': '-'
  '@chainlink/contracts>@zksync/contracts': '-'
  '@chainlink/contracts>semver': '-'
