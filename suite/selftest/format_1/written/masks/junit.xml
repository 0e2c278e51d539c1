<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="6" failures="3" errors="0" skipped="3" time="1.685">
  <testsuite name="alphacts softpipe" tests="6" failures="3" errors="0" skipped="3" time="1.685">
    <testcase classname="alpha.masked" name="all" file="masks/masked.json" time="0.003610">
      <failure type="UnexpectedImprovement(Pass)" message="delete baseline.txt:3: alpha.masked.all,Fail">delete baseline.txt:3: alpha.masked.all,Fail
repeat: ./alphacts run masks --target softpipe --egl-library ./libplanted_faults.so --filter alpha.masked.all</failure>
    </testcase>
    <testcase classname="alpha.masked" name="alpha" file="masks/masked.json" time="0.000321">
      <failure type="Fail" message="step 3: 2 of 2 pixels are wrong; the first is at (0, 0)">step 3: 2 of 2 pixels are wrong; the first is at (0, 0)
legal:  (0, 0, 0, 102)
actual: (255, 153, 51, 102)
step:   {&quot;check&quot;: {&quot;via&quot;: &quot;readPixels&quot;}}
input:  clear colour: (1, 0.6, 0.2, 0.4)
input:  destination: (0, 0, 0, 0) in RGBA8
input:  colorMask: (0, 0, 0, 1)
cause:  the colour mask is ignored
rule:   mask.keeps-channel (OpenGL ES 2.0.25, 4.2.2 Fine Control of Buffer Updates)
        Neither drawing nor clearing modifies a channel for which colorMask was given false.
file:   masks/masked.json
repeat: ./alphacts run masks --target softpipe --egl-library ./libplanted_faults.so --filter alpha.masked.alpha</failure>
    </testcase>
    <testcase classname="alpha.masked" name="colour" file="masks/masked.json" time="0.000154">
      <failure type="Fail" message="step 3: 2 of 2 pixels are wrong; the first is at (0, 0)">step 3: 2 of 2 pixels are wrong; the first is at (0, 0)
legal:  (255, 153, 51, 0)
actual: (255, 153, 51, 102)
step:   {&quot;check&quot;: {&quot;via&quot;: &quot;readPixels&quot;}}
input:  clear colour: (1, 0.6, 0.2, 0.4)
input:  destination: (0, 0, 0, 0) in RGBA8
input:  colorMask: (1, 1, 1, 0)
cause:  the colour mask is ignored
rule:   mask.keeps-channel (OpenGL ES 2.0.25, 4.2.2 Fine Control of Buffer Updates)
        Neither drawing nor clearing modifies a channel for which colorMask was given false.
file:   masks/masked.json
repeat: ./alphacts run masks --target softpipe --egl-library ./libplanted_faults.so --filter alpha.masked.colour</failure>
    </testcase>
    <testcase classname="alpha.masked" name="green" file="masks/masked.json" time="0.000101"><skipped message="ExpectedFail: step 3: 2 of 2 pixels are wrong; the first is at (0, 0)"/></testcase>
    <testcase classname="alpha.not_judged" name="page" file="masks/not_judged.json" time="0.020850"><skipped message="Warn: nothing was judged: the specification allows any result"/></testcase>
    <testcase classname="alpha.not_judged" name="todataurl" file="masks/not_judged.json" time="0.000402"><skipped message="Skip: toDataURL is a browser's work, so here it would test only the harness"/></testcase>
  </testsuite>
</testsuites>
