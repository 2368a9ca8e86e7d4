packages:
  - packages/*
  - apps/*

catalog:
  "@arethetypeswrong/cli": 0.18.5
  "@biomejs/biome": 2.6.11
  "@changesets/cli": 2.31.1
  "@noble/hashes": ^2.0.0
  "@rgrove/parse-xml": ^4.2.0
  "@types/node": ^20.19.0
  "@valibot/to-json-schema": ^1.8.1
  assemblyscript: ^0.28.0
  commander: ^14.0.0
  fast-check: 4.11.0
  fflate: ^0.8.3
  modern-tar: ^0.8.7
  playwright-core: 1.66.0
  publint: 0.3.25
  read-excel-file: ^9.3.17
  tsup: 8.5.1
  tsx: ^4.20.0
  turbo: 2.11.14
  typescript: 5.9.3
  valibot: ^1.6.0
  vite: 8.4.4
  vitest: 4.1.12

onlyBuiltDependencies:
  - esbuild
