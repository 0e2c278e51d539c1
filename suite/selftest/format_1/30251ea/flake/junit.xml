<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="1" failures="0" errors="0" skipped="0" time="0.426">
  <testsuite name="alphacts softpipe" tests="1" failures="0" errors="0" skipped="0" time="0.426">
    <testcase classname="alpha.mishap" name="flake" file="mishaps/mishap.json" time="0.001472">
      <flakyFailure type="Flake" message="flaky: Fail at first, Pass in a fresh process" />
      <system-out>step 2: 1 of 1 pixels are wrong; the first is at (0, 0)
legal:  (33..34, 0, 0, 255)
actual: (33, 0, 0, 0)
flaky: Fail at first, Pass in a fresh process
step:   {"check": {"via": "readPixels"}}
input:  clear colour: (0.13, 0, 0, 1)
input:  destination: (0, 0, 0, 0) in RGBA8
cause:  not settled; this case alone would fit: a target without alpha does not read as alpha 1; alpha is not written
file:   mishaps/mishap.json
repeat: ./alphacts run mishaps --target softpipe --egl-library ./libplanted_faults.so --filter alpha.mishap.flake</system-out>
    </testcase>
  </testsuite>
</testsuites>
