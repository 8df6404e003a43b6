<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="__/testdata/memguard-dma" package="a653verify" id="0" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="51" failures="0" errors="0" skipped="14" time="0">
    <properties>
      <property name="file" value="../testdata/memguard-dma.xml"/>
      <property name="version" value="devel"/>
      <property name="regulator" value="memguard"/>
      <property name="verdict" value="4 of 4 activations fit under a memguard regulator with 1 bus master"/>
      <property name="assumptions" value="Memory serves the cores round-robin and does not reorder their requests (private banks). A core has at most one request waiting, and none once it has spent its budget. The regulator renews each core&apos;s budget every 1ms, at any phase. The target is configured with the report&apos;s budgets for the schedule that it runs. The regulator stops a core at most 40 events beyond its budget, and counts an event for every 2 transactions at least. MemGuard has each budget as both its read and its write limit, its reclaim, exclusive and rt modes are off, and no task has a real-time priority of 50 or more. It counts nothing in kernel mode, so the overshoot or a master covers that traffic. The listed bus masters are the only ones. Each keeps to its rate, and takes one turn in the round robin. Execution times, transaction counts, overheads, blocking times and the transaction latency are true upper bounds, whatever others evict from the caches. No schedule switch happens inside an activation."/>
    </properties>
    <testcase name="misspelt-name" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="unknown-name" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="input-assumed" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="kernel-syntax" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="partition-reference" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="initial-schedule" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="core-range" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="window-outside-frame" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="window-overlap" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="window-order" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="window-off-tick" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="period-divides-frame" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="period-duration" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="period-start" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="channel-endpoint" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="channel-mismatch" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="port-unconnected" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="memory-overlap" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="timing-missing" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="timing-unused" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="workload-missing" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="regulation-alignment" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="budget-oversubscribed" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="only a time-triggered regulator shares out a period">not checked: only a time-triggered regulator shares out a period</skipped>
    </testcase>
    <testcase name="cores-out-of-phase" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="span-exceeds-window" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="process-deadline" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="no workload lists processes">not checked: no workload lists processes</skipped>
    </testcase>
    <testcase name="budgets-switch-late" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="published-curve" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="request-left-waiting" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="blocker-unlisted" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="budgets-derived" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="best-effort" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="chain-latency" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="chain-broken" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="__/testdata/memguard-dma.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="__/testdata/memguard-dma.rules" time="0"/>
    <testcase name="symbols activation 0" classname="__/testdata/memguard-dma.schedule main" time="0"/>
    <testcase name="map activation 0" classname="__/testdata/memguard-dma.schedule main" time="0"/>
    <testcase name="sensors activation 0" classname="__/testdata/memguard-dma.schedule main" time="0"/>
    <testcase name="recorder activation 0" classname="__/testdata/memguard-dma.schedule main" time="0"/>
    <system-out>schedule &quot;main&quot;: frame 16.667ms, 3 cores, budgets as given for each 1ms: 16000 unlimited 1500
        partition  core  worst at    span  available  headroom  spare execution  spare transactions
  pass  symbols       0       0ms  5.84ms        8ms      +43%          +1.92ms              +30996
  pass  map           0       8ms  6.01ms        8ms      +42%          +1.89ms              +30606
  pass  sensors       1       0ms  2.26ms      2.5ms      +11%           +247us               +2582
  pass  recorder      2       0ms  13.1ms       16ms      +23%          +2.93ms               +3999

A pass assumes round-robin memory, a regulation period of 1ms, these budgets,
an overshoot of at most 40, MemGuard&apos;s reclaim, exclusive and rt modes off,
no bus master but those listed, true upper bounds, and no schedule switch inside an activation.
PASS ../testdata/memguard-dma.xml: 4 of 4 activations fit under a memguard regulator with 1 bus master; tightest is &quot;sensors&quot; at +11%; 0 errors, 0 warnings
</system-out>
    <system-err/>
  </testsuite>
  <testsuite name="__/testdata/no-regulator" package="a653verify" id="1" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="51" failures="0" errors="0" skipped="14" time="0">
    <properties>
      <property name="file" value="../testdata/no-regulator.xml"/>
      <property name="version" value="devel"/>
      <property name="regulator" value="none"/>
      <property name="verdict" value="4 of 4 activations fit with no regulator and quiet idle cores"/>
      <property name="assumptions" value="Memory serves the cores round-robin and does not reorder their requests (private banks). A core has at most one request waiting, and none once it has spent its budget. No regulator stops a core. No unregulated bus master, such as a DMA engine, uses the memory. A core makes no memory requests outside its windows, and the cores&apos; major frames start together. Execution times, transaction counts, overheads, blocking times and the transaction latency are true upper bounds, whatever others evict from the caches. No schedule switch happens inside an activation."/>
    </properties>
    <testcase name="misspelt-name" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="unknown-name" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="input-assumed" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="kernel-syntax" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="partition-reference" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="initial-schedule" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="core-range" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="window-outside-frame" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="window-overlap" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="window-order" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="window-off-tick" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="period-divides-frame" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="period-duration" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="period-start" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="channel-endpoint" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="channel-mismatch" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="port-unconnected" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="memory-overlap" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="timing-missing" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="timing-unused" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="workload-missing" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="regulation-alignment" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="budget-oversubscribed" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="only a time-triggered regulator shares out a period">not checked: only a time-triggered regulator shares out a period</skipped>
    </testcase>
    <testcase name="cores-out-of-phase" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="span-exceeds-window" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="process-deadline" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="no workload lists processes">not checked: no workload lists processes</skipped>
    </testcase>
    <testcase name="budgets-switch-late" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="published-curve" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="request-left-waiting" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="blocker-unlisted" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="budgets-derived" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="best-effort" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="chain-latency" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="chain-broken" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="__/testdata/no-regulator.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="__/testdata/no-regulator.rules" time="0"/>
    <testcase name="spectrum activation 0" classname="__/testdata/no-regulator.schedule main" time="0"/>
    <testcase name="limits activation 0" classname="__/testdata/no-regulator.schedule main" time="0"/>
    <testcase name="limits activation 1" classname="__/testdata/no-regulator.schedule main" time="0"/>
    <testcase name="trends activation 0" classname="__/testdata/no-regulator.schedule main" time="0"/>
    <system-out>schedule &quot;main&quot;: frame 50ms, 2 cores, no regulator
        partition  core  worst at    span  available  headroom  spare execution  spare transactions
  pass  spectrum      0       0ms  17.1ms       20ms      +17%          +2.99ms              +59998
  pass  limits        0      20ms  3.91ms        5ms      +28%          +1.09ms              +10999
  pass  trends        1      20ms  23.1ms       30ms      +30%          +6.99ms              +69999

A pass assumes round-robin memory, no regulator, no unregulated bus master,
quiet idle cores with frames in step, true upper bounds,
and no schedule switch inside an activation.
PASS ../testdata/no-regulator.xml: 4 of 4 activations fit with no regulator and quiet idle cores; tightest is &quot;spectrum&quot; at +17%; 0 errors, 0 warnings
</system-out>
    <system-err/>
  </testsuite>
  <testsuite name="__/testdata/one-core" package="a653verify" id="2" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="51" failures="0" errors="0" skipped="13" time="0">
    <properties>
      <property name="file" value="../testdata/one-core.xml"/>
      <property name="version" value="devel"/>
      <property name="regulator" value="none"/>
      <property name="verdict" value="4 of 4 activations fit on one core with no regulator"/>
      <property name="assumptions" value="No regulator stops a core. No unregulated bus master, such as a DMA engine, uses the memory. Execution times, transaction counts, overheads, blocking times and the transaction latency are true upper bounds, whatever others evict from the caches. No schedule switch happens inside an activation."/>
    </properties>
    <testcase name="misspelt-name" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="unknown-name" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="input-assumed" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="kernel-syntax" classname="__/testdata/one-core.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="__/testdata/one-core.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="partition-reference" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="initial-schedule" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="core-range" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="window-outside-frame" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="window-overlap" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="window-order" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="window-off-tick" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="period-divides-frame" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="period-duration" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="period-start" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="channel-endpoint" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="channel-mismatch" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="port-unconnected" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="memory-overlap" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="timing-missing" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="timing-unused" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="workload-missing" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="regulation-alignment" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="budget-oversubscribed" classname="__/testdata/one-core.rules" time="0">
      <skipped message="only a time-triggered regulator shares out a period">not checked: only a time-triggered regulator shares out a period</skipped>
    </testcase>
    <testcase name="cores-out-of-phase" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="span-exceeds-window" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="process-deadline" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="budgets-switch-late" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="published-curve" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="request-left-waiting" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="blocker-unlisted" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="budgets-derived" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="best-effort" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="chain-latency" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="chain-broken" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="__/testdata/one-core.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="__/testdata/one-core.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="__/testdata/one-core.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="__/testdata/one-core.rules" time="0"/>
    <testcase name="probes activation 0" classname="__/testdata/one-core.schedule main" time="0"/>
    <testcase name="probes activation 1" classname="__/testdata/one-core.schedule main" time="0"/>
    <testcase name="quantity / filter activation 0" classname="__/testdata/one-core.schedule main" time="0"/>
    <testcase name="quantity / balance activation 0" classname="__/testdata/one-core.schedule main" time="0"/>
    <system-out>schedule &quot;main&quot;: frame 20ms, 1 core, no regulator
        partition           core  worst at    span  available  headroom  spare execution          response
  pass  probes                 0       0ms  2.22ms      2.5ms      +12%           +285us                 -
  pass  quantity / filter      0     2.5ms  1.52ms      7.5ms      +49%          +2.48ms   1.515ms of 20ms
  pass  quantity / balance     0     2.5ms  18.6ms       30ms      +49%          +9.94ms  43.545ms of 80ms

A pass assumes no regulator, no unregulated bus master, true upper bounds,
and no schedule switch inside an activation.
PASS ../testdata/one-core.xml: 4 of 4 activations fit on one core with no regulator; tightest is &quot;probes&quot; at +12%; 0 errors, 0 warnings
</system-out>
    <system-err/>
  </testsuite>
</testsuites>
