<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="testdata/chains" package="a653verify" id="0" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="56" failures="2" errors="0" skipped="15" time="0">
    <properties>
      <property name="file" value="testdata/chains.xml"/>
      <property name="version" value="devel"/>
      <property name="regulator" value="time-triggered"/>
      <property name="verdict" value="1 chain-latency error; 4 of 4 activations fit under a time-triggered regulator; 1 best-effort partition and 1 background process not proved; 1 of 3 chains can be late"/>
      <property name="assumptions" value="Memory serves the cores round-robin and does not reorder their requests (private banks). A core has at most one request waiting, and none once it has spent its budget. The regulator&apos;s periods are synchronised across the cores and with the major frame, and it changes budgets on time. The target is configured with the report&apos;s budgets for the schedule that it runs. The regulator stops a core at its budget, and counts every transaction. No unregulated bus master, such as a DMA engine, uses the memory. Execution times, transaction counts, overheads, blocking times and the transaction latency are true upper bounds, whatever others evict from the caches. No schedule switch happens inside an activation. Each job on a chain reads its input, and writes what follows from it before it finishes. Ports are used as Traffic says, and a reader without one empties its queue. An activation without a proved finish is done when its windows end. No schedule switch happens while data is on its way."/>
    </properties>
    <testcase name="misspelt-name" classname="testdata/chains.rules" time="0"/>
    <testcase name="unknown-name" classname="testdata/chains.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="testdata/chains.rules" time="0"/>
    <testcase name="input-assumed" classname="testdata/chains.rules" time="0"/>
    <testcase name="kernel-syntax" classname="testdata/chains.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="testdata/chains.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="testdata/chains.rules" time="0"/>
    <testcase name="partition-reference" classname="testdata/chains.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="testdata/chains.rules" time="0"/>
    <testcase name="initial-schedule" classname="testdata/chains.rules" time="0"/>
    <testcase name="core-range" classname="testdata/chains.rules" time="0"/>
    <testcase name="window-outside-frame" classname="testdata/chains.rules" time="0"/>
    <testcase name="window-overlap" classname="testdata/chains.rules" time="0"/>
    <testcase name="window-order" classname="testdata/chains.rules" time="0"/>
    <testcase name="window-off-tick" classname="testdata/chains.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="testdata/chains.rules" time="0"/>
    <testcase name="period-divides-frame" classname="testdata/chains.rules" time="0"/>
    <testcase name="period-duration" classname="testdata/chains.rules" time="0"/>
    <testcase name="period-start" classname="testdata/chains.rules" time="0"/>
    <testcase name="channel-endpoint" classname="testdata/chains.rules" time="0"/>
    <testcase name="channel-mismatch" classname="testdata/chains.rules" time="0"/>
    <testcase name="port-unconnected" classname="testdata/chains.rules" time="0"/>
    <testcase name="memory-overlap" classname="testdata/chains.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="testdata/chains.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="testdata/chains.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="testdata/chains.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="testdata/chains.rules" time="0"/>
    <testcase name="timing-missing" classname="testdata/chains.rules" time="0"/>
    <testcase name="timing-unused" classname="testdata/chains.rules" time="0"/>
    <testcase name="workload-missing" classname="testdata/chains.rules" time="0"/>
    <testcase name="regulation-alignment" classname="testdata/chains.rules" time="0"/>
    <testcase name="budget-oversubscribed" classname="testdata/chains.rules" time="0"/>
    <testcase name="cores-out-of-phase" classname="testdata/chains.rules" time="0"/>
    <testcase name="span-exceeds-window" classname="testdata/chains.rules" time="0"/>
    <testcase name="process-deadline" classname="testdata/chains.rules" time="0"/>
    <testcase name="budgets-switch-late" classname="testdata/chains.rules" time="0"/>
    <testcase name="published-curve" classname="testdata/chains.rules" time="0"/>
    <testcase name="request-left-waiting" classname="testdata/chains.rules" time="0"/>
    <testcase name="blocker-unlisted" classname="testdata/chains.rules" time="0"/>
    <testcase name="budgets-derived" classname="testdata/chains.rules" time="0"/>
    <testcase name="best-effort" classname="testdata/chains.rules" time="0">
      <skipped message="nothing is proved for best-effort work">not checked: nothing is proved for best-effort work
testdata/chains.xml:23:7: note: nothing is proved for &quot;control / self test&quot;, which runs in the background [best-effort]
      23 | &lt;Process Name=&quot;self test&quot; Background=&quot;true&quot; Priority=&quot;1&quot;/&gt;
testdata/chains.xml:25:5: note: nothing is proved for &quot;log &lt;b&gt;&quot;, which is best effort [best-effort]
      25 | &lt;Workload Partition=&quot;log &amp;lt;b&amp;gt;&quot; BestEffort=&quot;true&quot; Budget=&quot;200&quot;/&gt;</skipped>
    </testcase>
    <testcase name="chain-latency" classname="testdata/chains.rules" time="0">
      <failure type="chain-latency" message="chain &quot;steer&quot; can take 41ms, which is 11ms more than its MaxLatency of 30ms; the longest wait is 19ms for step 2, &quot;control / law&quot;: the data is there at 1ms, and is taken at 20ms; start it just after &quot;sensor&quot; has finished, or run it more often">testdata/chains.xml:31:5: error: chain &quot;steer&quot; can take 41ms, which is 11ms more than its MaxLatency of 30ms; the longest wait is 19ms for step 2, &quot;control / law&quot;: the data is there at 1ms, and is taken at 20ms; start it just after &quot;sensor&quot; has finished, or run it more often [chain-latency]
      31 | &lt;Chain Name=&quot;steer&quot; MaxLatency=&quot;30ms&quot;&gt;
    testdata/chains.xml:33:7: the longest wait is before this step
      33 | &lt;Step Partition=&quot;control&quot; Process=&quot;law&quot;/&gt;
testdata/chains.xml:37:7: warning: chain &quot;warn&quot; cannot be checked: process &quot;alarm&quot; of &quot;control&quot; is not periodic, so it is not known when it runs next; if it is sure to run so often, make it periodic [chain-latency]
      37 | &lt;Step Partition=&quot;control&quot; Process=&quot;alarm&quot;/&gt;
</failure>
    </testcase>
    <testcase name="chain-broken" classname="testdata/chains.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="testdata/chains.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="testdata/chains.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="testdata/chains.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="testdata/chains.rules" time="0"/>
    <testcase name="control / self test fits its windows" classname="testdata/chains.schedule flight" time="0">
      <skipped message="background, so nothing is proved for it">background, so nothing is proved for it</skipped>
    </testcase>
    <testcase name="log &lt;b&gt; fits its windows" classname="testdata/chains.schedule flight" time="0">
      <skipped message="best effort, so nothing is proved for it">best effort, so nothing is proved for it</skipped>
    </testcase>
    <testcase name="chain record | &lt;i&gt;" classname="testdata/chains.schedule flight" time="0"/>
    <testcase name="chain steer" classname="testdata/chains.schedule flight" time="0">
      <failure type="chain-latency" message="can take 41ms, and its limit is 30ms">testdata/chains.xml:31:5: chain &quot;steer&quot; can take 41ms, and its limit is 30ms. The longest wait is 19ms for control / law.
1. sensor: the data is there at 10ms, waits 10ms, and is handled from 20ms to 21ms
2. control / law: the data is there at 21ms, waits 19ms, and is handled from 40ms to 45ms
3. sensor: the data is there at 45ms, waits 5ms, and is handled from 50ms to 51ms</failure>
    </testcase>
    <testcase name="chain warn" classname="testdata/chains.schedule flight" time="0">
      <skipped message="process &quot;alarm&quot; of &quot;control&quot; is not periodic, so it is not known when it runs next; if it is sure to run so often, make it periodic">not checked: process &quot;alarm&quot; of &quot;control&quot; is not periodic, so it is not known when it runs next; if it is sure to run so often, make it periodic</skipped>
    </testcase>
    <testcase name="sensor activation 0" classname="testdata/chains.schedule flight" time="0"/>
    <testcase name="sensor activation 1" classname="testdata/chains.schedule flight" time="0"/>
    <testcase name="control / alarm activation 0" classname="testdata/chains.schedule flight" time="0"/>
    <testcase name="control / law activation 0" classname="testdata/chains.schedule flight" time="0"/>
    <system-out>testdata/chains.xml:31:5: error: chain &quot;steer&quot; can take 41ms, which is 11ms more than its MaxLatency of 30ms; the longest wait is 19ms for step 2, &quot;control / law&quot;: the data is there at 1ms, and is taken at 20ms; start it just after &quot;sensor&quot; has finished, or run it more often [chain-latency]
    testdata/chains.xml:33:7: the longest wait is before this step
testdata/chains.xml:37:7: warning: chain &quot;warn&quot; cannot be checked: process &quot;alarm&quot; of &quot;control&quot; is not periodic, so it is not known when it runs next; if it is sure to run so often, make it periodic [chain-latency]
testdata/chains.xml:23:7: note: nothing is proved for &quot;control / self test&quot;, which runs in the background [best-effort]
testdata/chains.xml:25:5: note: nothing is proved for &quot;log &lt;b&gt;&quot;, which is best effort [best-effort]

schedule &quot;flight&quot;: frame 20ms, 2 cores, 1000 transactions per 1ms, budgets as given
             partition                         core  worst at  span  available  headroom  spare execution  spare transactions      response
  pass       sensor                               0       0ms   1ms        2ms     +166%          +1.24ms                +499             -
  pass       control / alarm                      1      10ms   2ms        6ms      +99%          +2.99ms               +1496  11ms of 15ms
  pass       control / law                        1       0ms   5ms       12ms      +99%          +5.98ms               +2993   5ms of 20ms
  unchecked  control / self test (background)     -         -     -          -         -                -                   -             -
  unchecked  log &lt;b&gt; (best effort)                -         -     -          -         -                -                   -             -
             chain         latency  limit  spare            longest wait
  pass       record | &lt;i&gt;     29ms   50ms  +21ms        10ms for log &lt;b&gt;
  FAIL       steer            41ms   30ms  -11ms  19ms for control / law
  unchecked  warn                -      -      -                       -
  It is assumed, not proved, that each activation of &quot;log &lt;b&gt;&quot; finishes within its windows.

A pass assumes round-robin memory, a synchronised regulator, these budgets, no overshoot,
no unregulated bus master, true upper bounds, no schedule switch inside an activation,
that each job passes on what it has read, and no switch while data is on its way.
FAIL testdata/chains.xml: 1 chain-latency error; 4 of 4 activations fit under a time-triggered regulator; 1 best-effort partition and 1 background process not proved; 1 of 3 chains can be late; tightest is &quot;control / law&quot; at +99%; 1 error, 1 warning
</system-out>
    <system-err/>
  </testsuite>
  <testsuite name="__/verifier/examples/chain-latency" package="a653verify" id="1" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="50" failures="2" errors="0" skipped="26" time="0">
    <properties>
      <property name="file" value="../verifier/examples/chain-latency.xml"/>
      <property name="version" value="devel"/>
      <property name="verdict" value="1 chain-latency error; spans were not checked, as there are no workloads; 1 of 1 chain can be late"/>
      <property name="assumptions" value="Each job on a chain reads its input, and writes what follows from it before it finishes. Ports are used as Traffic says, and a reader without one empties its queue. An activation without a proved finish is done when its windows end. No schedule switch happens while data is on its way."/>
    </properties>
    <testcase name="misspelt-name" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="unknown-name" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="input-assumed" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="kernel-syntax" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="partition-reference" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="initial-schedule" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="core-range" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="window-outside-frame" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="window-overlap" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="window-order" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="window-off-tick" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="period-divides-frame" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="period-duration" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="period-start" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="channel-endpoint" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="channel-mismatch" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="port-unconnected" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="memory-overlap" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="timing-missing" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads
../verifier/examples/chain-latency.xml:1:1: warning: the timing data has no workloads, so spans were not checked; add a &lt;Platform&gt; and workloads to chain-latency.xml [timing-missing]
       1 | &lt;ARINC_653_Module&gt;</skipped>
    </testcase>
    <testcase name="timing-unused" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="workload-missing" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="regulation-alignment" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="budget-oversubscribed" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="cores-out-of-phase" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="span-exceeds-window" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="process-deadline" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="budgets-switch-late" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="published-curve" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="request-left-waiting" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="blocker-unlisted" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="budgets-derived" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="best-effort" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="chain-latency" classname="__/verifier/examples/chain-latency.rules" time="0">
      <failure type="chain-latency" message="chain &quot;position&quot; can take 40ms, which is 10ms more than its MaxLatency of 30ms; the longest wait is 20ms for step 1, &quot;nav&quot;: an input can just miss its start at 0ms; run it more often">../verifier/examples/chain-latency.xml:13:5: error: chain &quot;position&quot; can take 40ms, which is 10ms more than its MaxLatency of 30ms; the longest wait is 20ms for step 1, &quot;nav&quot;: an input can just miss its start at 0ms; run it more often [chain-latency]
      13 | &lt;Chain Name=&quot;position&quot; MaxLatency=&quot;30ms&quot;&gt;
    ../verifier/examples/chain-latency.xml:14:7: the longest wait is before this step
      14 | &lt;Step Partition=&quot;nav&quot;/&gt;
</failure>
    </testcase>
    <testcase name="chain-broken" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="__/verifier/examples/chain-latency.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="__/verifier/examples/chain-latency.rules" time="0"/>
    <testcase name="nav fits its windows" classname="__/verifier/examples/chain-latency.schedule 0" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="map fits its windows" classname="__/verifier/examples/chain-latency.schedule 0" time="0">
      <skipped message="the timing data has no workloads">not checked: the timing data has no workloads</skipped>
    </testcase>
    <testcase name="chain position" classname="__/verifier/examples/chain-latency.schedule 0" time="0">
      <failure type="chain-latency" message="can take 40ms, and its limit is 30ms">../verifier/examples/chain-latency.xml:13:5: chain &quot;position&quot; can take 40ms, and its limit is 30ms. The longest wait is 20ms for nav.
1. nav: the data is there at 0ms, waits 20ms, and is handled from 20ms to 30ms
2. map: the data is there at 30ms, waits 0ms, and is handled from 30ms to 40ms
It is assumed, not proved, that each activation of &quot;map&quot; and &quot;nav&quot; finishes within its windows.</failure>
    </testcase>
    <system-out>../verifier/examples/chain-latency.xml:13:5: error: chain &quot;position&quot; can take 40ms, which is 10ms more than its MaxLatency of 30ms; the longest wait is 20ms for step 1, &quot;nav&quot;: an input can just miss its start at 0ms; run it more often [chain-latency]
    ../verifier/examples/chain-latency.xml:14:7: the longest wait is before this step
../verifier/examples/chain-latency.xml:1:1: warning: the timing data has no workloads, so spans were not checked; add a &lt;Platform&gt; and workloads to chain-latency.xml [timing-missing]

schedule &quot;0&quot;: frame 20ms, 1 core
        chain     latency  limit  spare  longest wait
  FAIL  position     40ms   30ms  -10ms  20ms for nav
  It is assumed, not proved, that each activation of &quot;map&quot; and &quot;nav&quot; finishes within its windows.

A pass assumes that each job passes on what it has read, and no switch while data is on its way.
FAIL ../verifier/examples/chain-latency.xml: 1 chain-latency error; spans were not checked, as there are no workloads; 1 of 1 chain can be late; 1 error, 1 warning
</system-out>
    <system-err/>
  </testsuite>
</testsuites>
