<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="4" failures="1" errors="1" skipped="0" time="2.395">
  <testsuite name="alphacts softpipe" tests="4" failures="1" errors="1" skipped="0" time="2.395">
    <testcase classname="alpha.mishap" name="crash" file="mishaps/mishap.json" time="0.000000">
      <error type="Crash" message="the process ended with signal 11 (Segmentation fault)">the process ended with signal 11 (Segmentation fault)
its last output:
the driver's last words
file:   mishaps/mishap.json
repeat: ./alphacts run mishaps --target softpipe --egl-library ./libplanted_faults.so --filter alpha.mishap.crash</error>
    </testcase>
    <testcase classname="alpha.mishap" name="error" file="mishaps/mishap.json" time="0.003460">
      <failure type="Fail" message="step 1: getError gives INVALID_ENUM instead of NO_ERROR">step 1: getError gives INVALID_ENUM instead of NO_ERROR
step:   {&quot;clear&quot;: [0.19, 0, 0, 1]}
file:   mishaps/mishap.json
repeat: ./alphacts run mishaps --target softpipe --egl-library ./libplanted_faults.so --filter alpha.mishap.error</failure>
    </testcase>
    <testcase classname="alpha.mishap" name="flake" file="mishaps/mishap.json" time="0.000347"/>
    <testcase classname="alpha.mishap" name="pass" file="mishaps/mishap.json" time="0.000049"/>
  </testsuite>
</testsuites>
