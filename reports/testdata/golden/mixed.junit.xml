<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="testdata/faulty" package="a653verify" id="0" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="52" failures="6" errors="0" skipped="23" time="0">
    <properties>
      <property name="file" value="testdata/faulty.xml"/>
      <property name="version" value="devel"/>
      <property name="regulator" value="time-triggered"/>
      <property name="verdict" value="3 of 4 activations cannot be shown to fit under a time-triggered regulator; 1 window-outside-frame error"/>
      <property name="assumptions" value="Memory serves the cores round-robin and does not reorder their requests (private banks). A core has at most one request waiting, and none once it has spent its budget. The regulator&apos;s periods are synchronised across the cores and with the major frame, and it changes budgets on time. The target is configured with the report&apos;s budgets for the schedule that it runs. The regulator stops a core at its budget, and counts every transaction. No unregulated bus master, such as a DMA engine, uses the memory. Execution times, transaction counts, overheads, blocking times and the transaction latency are true upper bounds, whatever others evict from the caches. No schedule switch happens inside an activation."/>
    </properties>
    <testcase name="misspelt-name" classname="testdata/faulty.rules" time="0"/>
    <testcase name="unknown-name" classname="testdata/faulty.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="testdata/faulty.rules" time="0"/>
    <testcase name="input-assumed" classname="testdata/faulty.rules" time="0"/>
    <testcase name="kernel-syntax" classname="testdata/faulty.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="testdata/faulty.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="testdata/faulty.rules" time="0"/>
    <testcase name="partition-reference" classname="testdata/faulty.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="testdata/faulty.rules" time="0"/>
    <testcase name="initial-schedule" classname="testdata/faulty.rules" time="0"/>
    <testcase name="core-range" classname="testdata/faulty.rules" time="0"/>
    <testcase name="window-outside-frame" classname="testdata/faulty.rules" time="0">
      <failure type="window-outside-frame" message="the window of &quot;radar&quot; from 1ms to 21ms ends 1ms after the frame of 20ms in schedule &quot;ground&quot;; shorten or move it, or lengthen the frame">testdata/faulty.xml:20:7: error: the window of &quot;radar&quot; from 1ms to 21ms ends 1ms after the frame of 20ms in schedule &quot;ground&quot;; shorten or move it, or lengthen the frame [window-outside-frame]
      20 | &lt;Window_Schedule WindowStartSeconds=&quot;0.001&quot; WindowDurationSeconds=&quot;0.02&quot; PartitionPeriodStart=&quot;true&quot;/&gt;
</failure>
    </testcase>
    <testcase name="window-overlap" classname="testdata/faulty.rules" time="0"/>
    <testcase name="window-order" classname="testdata/faulty.rules" time="0"/>
    <testcase name="window-off-tick" classname="testdata/faulty.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="testdata/faulty.rules" time="0"/>
    <testcase name="period-divides-frame" classname="testdata/faulty.rules" time="0"/>
    <testcase name="period-duration" classname="testdata/faulty.rules" time="0">
      <skipped message="some windows are misplaced">not checked: some windows are misplaced</skipped>
    </testcase>
    <testcase name="period-start" classname="testdata/faulty.rules" time="0">
      <skipped message="some windows are misplaced">not checked: some windows are misplaced</skipped>
    </testcase>
    <testcase name="channel-endpoint" classname="testdata/faulty.rules" time="0"/>
    <testcase name="channel-mismatch" classname="testdata/faulty.rules" time="0"/>
    <testcase name="port-unconnected" classname="testdata/faulty.rules" time="0">
      <skipped message="waived">testdata/faulty.xml:5:5: warning: port &quot;spare&quot; of &quot;radar&quot; is in no channel; connect it, or remove it (waived: &lt;b&gt;Kept&lt;/b&gt; for [later](x)) [port-unconnected]
       5 | &lt;Sampling_Port Name=&quot;spare&quot; Direction=&quot;SOURCE&quot; MaxMessageSize=&quot;8&quot;/&gt;
</skipped>
    </testcase>
    <testcase name="memory-overlap" classname="testdata/faulty.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="testdata/faulty.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="testdata/faulty.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="testdata/faulty.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="testdata/faulty.rules" time="0"/>
    <testcase name="timing-missing" classname="testdata/faulty.rules" time="0"/>
    <testcase name="timing-unused" classname="testdata/faulty.rules" time="0"/>
    <testcase name="workload-missing" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <testcase name="regulation-alignment" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended
testdata/faulty.xml:12:7: warning: &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot; loses 1ms of window time in each frame in schedule &quot;=cruise()&quot; to parts of regulation periods; put its windows, period and deadline on multiples of 1ms [regulation-alignment]
      12 | &lt;Window_Schedule WindowStartSeconds=&quot;0.0055&quot; WindowDurationSeconds=&quot;0.008&quot; PartitionPeriodStart=&quot;true&quot;/&gt;</skipped>
    </testcase>
    <testcase name="budget-oversubscribed" classname="testdata/faulty.rules" time="0"/>
    <testcase name="cores-out-of-phase" classname="testdata/faulty.rules" time="0"/>
    <testcase name="span-exceeds-window" classname="testdata/faulty.rules" time="0">
      <failure type="span-exceeds-window" message="&quot;&lt;script&gt;alert(1)&lt;/script&gt;]]&gt;&quot; in schedule &quot;=cruise()&quot; needs 6ms but has 5ms (execution 2ms, 30000 transactions taking 1.48ms, stall 1.8ms); to fit, lengthen its windows by 1ms, at the expense of &quot;::error::a|b\n::stop-commands::x ##[error]\u009b100%&quot;, or give it a constant budget of at least 10001 transactions per period">testdata/faulty.xml:9:7: error: &quot;&lt;script&gt;alert(1)&lt;/script&gt;]]&gt;&quot; in schedule &quot;=cruise()&quot; needs 6ms but has 5ms (execution 2ms, 30000 transactions taking 1.48ms, stall 1.8ms); to fit, lengthen its windows by 1ms, at the expense of &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot;, or give it a constant budget of at least 10001 transactions per period [span-exceeds-window]
       9 | &lt;Window_Schedule WindowStartSeconds=&quot;0&quot; WindowDurationSeconds=&quot;0.005&quot; PartitionPeriodStart=&quot;true&quot;/&gt;
    testdata/faulty.xml:25:5: the workload is here
      25 | &lt;Workload Partition=&quot;1&quot; Execution=&quot;2ms&quot; Transactions=&quot;30000&quot;/&gt;
testdata/faulty.xml:12:7: error: &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot; in schedule &quot;=cruise()&quot; needs 10ms but has 7ms (execution 6ms, 30000 transactions taking 1.48ms, stall 1.84ms); to fit, lengthen its windows by 3ms; no budget is enough for its present windows [span-exceeds-window]
      12 | &lt;Window_Schedule WindowStartSeconds=&quot;0.0055&quot; WindowDurationSeconds=&quot;0.008&quot; PartitionPeriodStart=&quot;true&quot;/&gt;
    testdata/faulty.xml:26:5: the workload is here
      26 | &lt;Workload Partition=&quot;2&quot; Execution=&quot;6ms&quot; Transactions=&quot;30000&quot;/&gt;
</failure>
    </testcase>
    <testcase name="process-deadline" classname="testdata/faulty.rules" time="0">
      <failure type="process-deadline" message="process &quot;radar / search&quot; in schedule &quot;=cruise()&quot; needs 15ms but has 12ms before its deadline of 12ms (with blocking and preemption: execution 11ms, 18000 transactions taking 892us, stall 2.65ms); to fit, give it a constant budget of at least 19982 transactions per period; longer windows are not enough within the deadline of &quot;search&quot;, 12ms">testdata/faulty.xml:29:7: error: process &quot;radar / search&quot; in schedule &quot;=cruise()&quot; needs 15ms but has 12ms before its deadline of 12ms (with blocking and preemption: execution 11ms, 18000 transactions taking 892us, stall 2.65ms); to fit, give it a constant budget of at least 19982 transactions per period; longer windows are not enough within the deadline of &quot;search&quot;, 12ms [process-deadline]
      29 | &lt;Process Name=&quot;search&quot; Period=&quot;40ms&quot; Deadline=&quot;12ms&quot; Priority=&quot;1&quot; Execution=&quot;7ms&quot; Transactions=&quot;9000&quot;/&gt;
    testdata/faulty.xml:15:7: it is released with this window
      15 | &lt;Window_Schedule WindowStartSeconds=&quot;0&quot; WindowDurationSeconds=&quot;0.02&quot; PartitionPeriodStart=&quot;true&quot;/&gt;
</failure>
    </testcase>
    <testcase name="budgets-switch-late" classname="testdata/faulty.rules" time="0"/>
    <testcase name="published-curve" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <testcase name="request-left-waiting" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <testcase name="blocker-unlisted" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <testcase name="budgets-derived" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <testcase name="best-effort" classname="testdata/faulty.rules" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <testcase name="chain-latency" classname="testdata/faulty.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="chain-broken" classname="testdata/faulty.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="testdata/faulty.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="testdata/faulty.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="testdata/faulty.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="testdata/faulty.rules" time="0"/>
    <testcase name="&lt;script&gt;alert(1)&lt;/script&gt;]]&gt; activation 0" classname="testdata/faulty.schedule =cruise()" time="0">
      <failure type="span-exceeds-window" message="needs 6ms but has 5ms">testdata/faulty.xml:9:7: &quot;&lt;script&gt;alert(1)&lt;/script&gt;]]&gt;&quot;, released at 0ms, needs 6ms but has 5ms.
Worst case: execution 2ms, 30000 transactions taking 1.48ms, stall 1.8ms.
It was analysed under a time-triggered regulator.
To fit, lengthen its windows by 1ms, at the expense of &quot;::error::a|b\n::stop-commands::x ##[error]\u009b100%&quot;, or give it a constant budget of at least 10001 transactions per period.
The workload is at testdata/faulty.xml:25:5.</failure>
    </testcase>
    <testcase name="::error::a|b\n::stop-commands::x ##[error]\u009b100% activation 0" classname="testdata/faulty.schedule =cruise()" time="0">
      <failure type="span-exceeds-window" message="needs 10ms but has 7ms">testdata/faulty.xml:12:7: &quot;::error::a|b\n::stop-commands::x ##[error]\u009b100%&quot;, released at 5.5ms, needs 10ms but has 7ms.
Worst case: execution 6ms, 30000 transactions taking 1.48ms, stall 1.84ms.
It was analysed under a time-triggered regulator.
To fit, lengthen its windows by 3ms; no budget is enough for its present windows.
The workload is at testdata/faulty.xml:26:5.</failure>
    </testcase>
    <testcase name="radar / track activation 0" classname="testdata/faulty.schedule =cruise()" time="0"/>
    <testcase name="radar / search activation 0" classname="testdata/faulty.schedule =cruise()" time="0">
      <failure type="process-deadline" message="needs 15ms but has 12ms before its deadline of 12ms">testdata/faulty.xml:15:7: &quot;radar / search&quot;, released at 0ms, needs 15ms but has 12ms before its deadline of 12ms.
Worst case: with blocking and preemption: execution 11ms, 18000 transactions taking 892us, stall 2.65ms.
It was analysed under a time-triggered regulator.
To fit, give it a constant budget of at least 19982 transactions per period; longer windows are not enough within the deadline of &quot;search&quot;, 12ms.
The workload is at testdata/faulty.xml:27:5.</failure>
    </testcase>
    <testcase name="radar fits its windows" classname="testdata/faulty.schedule ground" time="0">
      <skipped message="the analysis means nothing until the findings of window-outside-frame are mended">not checked: the analysis means nothing until the findings of window-outside-frame are mended</skipped>
    </testcase>
    <system-out>testdata/faulty.xml:9:7: error: &quot;&lt;script&gt;alert(1)&lt;/script&gt;]]&gt;&quot; in schedule &quot;=cruise()&quot; needs 6ms but has 5ms (execution 2ms, 30000 transactions taking 1.48ms, stall 1.8ms); to fit, lengthen its windows by 1ms, at the expense of &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot;, or give it a constant budget of at least 10001 transactions per period [span-exceeds-window]
    testdata/faulty.xml:25:5: the workload is here
testdata/faulty.xml:12:7: error: &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot; in schedule &quot;=cruise()&quot; needs 10ms but has 7ms (execution 6ms, 30000 transactions taking 1.48ms, stall 1.84ms); to fit, lengthen its windows by 3ms; no budget is enough for its present windows [span-exceeds-window]
    testdata/faulty.xml:26:5: the workload is here
testdata/faulty.xml:20:7: error: the window of &quot;radar&quot; from 1ms to 21ms ends 1ms after the frame of 20ms in schedule &quot;ground&quot;; shorten or move it, or lengthen the frame [window-outside-frame]
testdata/faulty.xml:29:7: error: process &quot;radar / search&quot; in schedule &quot;=cruise()&quot; needs 15ms but has 12ms before its deadline of 12ms (with blocking and preemption: execution 11ms, 18000 transactions taking 892us, stall 2.65ms); to fit, give it a constant budget of at least 19982 transactions per period; longer windows are not enough within the deadline of &quot;search&quot;, 12ms [process-deadline]
    testdata/faulty.xml:15:7: it is released with this window
testdata/faulty.xml:12:7: warning: &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot; loses 1ms of window time in each frame in schedule &quot;=cruise()&quot; to parts of regulation periods; put its windows, period and deadline on multiples of 1ms [regulation-alignment]
testdata/faulty.xml:25:5: note: &quot;&lt;script&gt;alert(1)&lt;/script&gt;]]&gt;&quot; has no window in schedule &quot;ground&quot;, so this work is not done there [timing-unused]
testdata/faulty.xml:26:5: note: &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot; has no window in schedule &quot;ground&quot;, so this work is not done there [timing-unused]
testdata/faulty.xml:5:5: warning: port &quot;spare&quot; of &quot;radar&quot; is in no channel; connect it, or remove it (waived: &lt;b&gt;Kept&lt;/b&gt; for [later](x)) [port-unconnected]

schedule &quot;=cruise()&quot;: frame 20ms, 2 cores, 20161 transactions per 1ms, budgets as given
        partition                                         core  worst at  span  available  headroom  spare execution  spare transactions     response
  FAIL  &lt;script&gt;alert(1)&lt;/script&gt;]]&gt;                         0       0ms   6ms        5ms     -3.9%                -                   -            -
  FAIL  \::error::a|b\n::stop-commands::x ##\[error]\u009b100%     0     5.5ms  10ms        7ms      -26%                -                   -            -
  pass  radar / track                                        1       0ms   7ms       20ms         -                -                   -  7ms of 20ms
  FAIL  radar / search                                       1       0ms  15ms       12ms      -20%                -                   -    over 12ms

schedule &quot;ground&quot;: frame 20ms, 2 cores; spans skipped: the analysis means nothing until the findings of window-outside-frame are mended

A pass assumes round-robin memory, a synchronised regulator, these budgets, no overshoot,
no unregulated bus master, true upper bounds, and no schedule switch inside an activation.
FAIL testdata/faulty.xml: 3 of 4 activations cannot be shown to fit under a time-triggered regulator; 1 window-outside-frame error; tightest is &quot;::error::a|b\n::stop-commands::x ##\[error]\u009b100%&quot; at -26%; 4 errors, 1 warning, 1 waived
</system-out>
    <system-err/>
  </testsuite>
  <testsuite name="testdata/bare" package="a653verify" id="1" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="48" failures="0" errors="0" skipped="26" time="0">
    <properties>
      <property name="file" value="testdata/bare.xml"/>
      <property name="version" value="devel"/>
    </properties>
    <testcase name="misspelt-name" classname="testdata/bare.rules" time="0"/>
    <testcase name="unknown-name" classname="testdata/bare.rules" time="0"/>
    <testcase name="schedule-unsupported" classname="testdata/bare.rules" time="0"/>
    <testcase name="input-assumed" classname="testdata/bare.rules" time="0"/>
    <testcase name="kernel-syntax" classname="testdata/bare.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="kernel-limit" classname="testdata/bare.rules" time="0">
      <skipped message="what the tools of this kernel accept is not known">not checked: what the tools of this kernel accept is not known</skipped>
    </testcase>
    <testcase name="duplicate-identifier" classname="testdata/bare.rules" time="0"/>
    <testcase name="partition-reference" classname="testdata/bare.rules" time="0"/>
    <testcase name="partition-unscheduled" classname="testdata/bare.rules" time="0"/>
    <testcase name="initial-schedule" classname="testdata/bare.rules" time="0"/>
    <testcase name="core-range" classname="testdata/bare.rules" time="0"/>
    <testcase name="window-outside-frame" classname="testdata/bare.rules" time="0"/>
    <testcase name="window-overlap" classname="testdata/bare.rules" time="0"/>
    <testcase name="window-order" classname="testdata/bare.rules" time="0"/>
    <testcase name="window-off-tick" classname="testdata/bare.rules" time="0">
      <skipped message="the module states no tick">not checked: the module states no tick</skipped>
    </testcase>
    <testcase name="time-truncated" classname="testdata/bare.rules" time="0"/>
    <testcase name="period-divides-frame" classname="testdata/bare.rules" time="0"/>
    <testcase name="period-duration" classname="testdata/bare.rules" time="0"/>
    <testcase name="period-start" classname="testdata/bare.rules" time="0"/>
    <testcase name="channel-endpoint" classname="testdata/bare.rules" time="0"/>
    <testcase name="channel-mismatch" classname="testdata/bare.rules" time="0"/>
    <testcase name="port-unconnected" classname="testdata/bare.rules" time="0"/>
    <testcase name="memory-overlap" classname="testdata/bare.rules" time="0">
      <skipped message="the module gives no memory addresses">not checked: the module gives no memory addresses</skipped>
    </testcase>
    <testcase name="memory-outside-region" classname="testdata/bare.rules" time="0">
      <skipped message="the module does not describe physical memory">not checked: the module does not describe physical memory</skipped>
    </testcase>
    <testcase name="memory-alignment" classname="testdata/bare.rules" time="0">
      <skipped message="the kernel&apos;s tools are not known to demand whole pages">not checked: the kernel&apos;s tools are not known to demand whole pages</skipped>
    </testcase>
    <testcase name="hardware-resource" classname="testdata/bare.rules" time="0">
      <skipped message="the dialect describes no devices">not checked: the dialect describes no devices</skipped>
    </testcase>
    <testcase name="health-monitor" classname="testdata/bare.rules" time="0"/>
    <testcase name="timing-missing" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data
testdata/bare.xml:1:1: warning: there is no timing data, so spans were not checked; run `a653verify init` to start bare.timing.xml [timing-missing]
       1 | &lt;ARINC_653_Module&gt;</skipped>
    </testcase>
    <testcase name="timing-unused" classname="testdata/bare.rules" time="0"/>
    <testcase name="workload-missing" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="regulation-alignment" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="budget-oversubscribed" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="cores-out-of-phase" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="span-exceeds-window" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="process-deadline" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="budgets-switch-late" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="published-curve" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="request-left-waiting" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="blocker-unlisted" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="budgets-derived" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="best-effort" classname="testdata/bare.rules" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <testcase name="chain-latency" classname="testdata/bare.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="chain-broken" classname="testdata/bare.rules" time="0">
      <skipped message="the timing data has no chain">not checked: the timing data has no chain</skipped>
    </testcase>
    <testcase name="sampling-stale" classname="testdata/bare.rules" time="0">
      <skipped message="no sampling channel joins two partitions">not checked: no sampling channel joins two partitions</skipped>
    </testcase>
    <testcase name="queue-overflow" classname="testdata/bare.rules" time="0">
      <skipped message="no queuing channel joins two partitions">not checked: no queuing channel joins two partitions</skipped>
    </testcase>
    <testcase name="channel-idle" classname="testdata/bare.rules" time="0">
      <skipped message="the module has no channels">not checked: the module has no channels</skipped>
    </testcase>
    <testcase name="waiver-unused" classname="testdata/bare.rules" time="0"/>
    <testcase name="nav fits its windows" classname="testdata/bare.schedule 0" time="0">
      <skipped message="there is no timing data">not checked: there is no timing data</skipped>
    </testcase>
    <system-out>testdata/bare.xml:1:1: warning: there is no timing data, so spans were not checked; run `a653verify init` to start bare.timing.xml [timing-missing]
UNCHECKED testdata/bare.xml: spans were not checked, as there is no timing data; 0 errors, 1 warning
</system-out>
    <system-err/>
  </testsuite>
  <testsuite name="testdata/broken" package="a653verify" id="2" timestamp="1970-01-01T00:00:00" hostname="localhost" tests="1" failures="0" errors="1" skipped="0" time="0">
    <properties>
      <property name="file" value="testdata/broken.xml"/>
      <property name="version" value="devel"/>
    </properties>
    <testcase name="the input can be used" classname="testdata/broken.input" time="0">
      <error type="input-error" message="testdata/broken.xml:2:3: &lt;Partition&gt; lacks the required attribute PartitionIdentifier; add it">testdata/broken.xml:2:3: &lt;Partition&gt; lacks the required attribute PartitionIdentifier; add it</error>
    </testcase>
    <system-out>testdata/broken.xml:2:3: error: &lt;Partition&gt; lacks the required attribute PartitionIdentifier; add it
ERROR testdata/broken.xml: an input could not be used, so nothing was checked
</system-out>
    <system-err/>
  </testsuite>
</testsuites>
