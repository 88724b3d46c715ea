version: "2"
run:
  build-tags: [e2e, long, multi, vm]
  allow-serial-runners: true
linters:
  default: standard
  enable: [errorlint, misspell, nilerr, revive, unconvert, unparam]
  exclusions:
    presets: [std-error-handling]
    rules:
      # These are deprecated for other modules. placebench itself has no other way to them.
      - linters: [staticcheck]
        text: 'SA1019: .*policies-java-bridge\.'
formatters:
  enable: [gofmt]
