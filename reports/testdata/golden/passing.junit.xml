<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="__/testdata/paper-dynamic" package="a653verify" id="0" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="48" failures="0" errors="0" skipped="13" time="0">
    <properties>
      <property name="file" value="../testdata/paper-dynamic.xml"/>
      <property name="version" value="devel"/>
      <property name="regulator" value="time-triggered"/>
      <property name="verdict" value="1 of 1 activations fit under a time-triggered regulator"/>
      <property name="assumptions" value="Memory serves the cores round-robin and does not reorder their requests (private banks). A core has at most one request waiting, and none once it has spent its budget. The regulator&apos;s periods are synchronised across the cores and with the major frame, and it changes budgets on time. The target is configured with the report&apos;s budgets for the schedule that it runs. The regulator stops a core at its budget, and counts every transaction. No unregulated bus master, such as a DMA engine, uses the memory. Execution times, transaction counts, overheads, blocking times and the transaction latency are true upper bounds, whatever others evict from the caches. No schedule switch happens inside an activation."/>
    </properties>
    <testcase name="misspelt-name" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="unknown-name" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="input-assumed" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="kernel-syntax" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="partition-reference" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="initial-schedule" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="core-range" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="window-outside-frame" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="window-overlap" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="window-order" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="window-off-tick" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="period-divides-frame" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="period-duration" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="period-start" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="channel-endpoint" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="channel-mismatch" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="port-unconnected" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="memory-overlap" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="timing-missing" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="timing-unused" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="workload-missing" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="regulation-alignment" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="budget-oversubscribed" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="cores-out-of-phase" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="span-exceeds-window" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="process-deadline" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="no workload lists processes">not checked: no workload lists processes</skipped>
    </testcase>
    <testcase name="budgets-switch-late" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="published-curve" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="request-left-waiting" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="blocker-unlisted" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="budgets-derived" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="best-effort" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="chain-latency" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="chain-broken" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="__/testdata/paper-dynamic.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="__/testdata/paper-dynamic.rules" time="0"/>
    <testcase name="workload activation 0" classname="__/testdata/paper-dynamic.schedule 0" time="0"/>
    <system-out>schedule &quot;0&quot;: frame 240us, 4 cores, 16 transactions per 16us, budgets as given
        partition  core  worst at   span  available  headroom  spare execution  spare transactions
  pass  workload      2       0ms  112us      240us      +96%            +80us                 +34

A pass assumes round-robin memory, a synchronised regulator, these budgets, no overshoot,
no unregulated bus master, true upper bounds, and no schedule switch inside an activation.
PASS ../testdata/paper-dynamic.xml: 1 of 1 activations fit under a time-triggered regulator; tightest is &quot;workload&quot; at +96%; 0 errors, 0 warnings
</system-out>
    <system-err/>
  </testsuite>
</testsuites>
