# Prometheus alert rules for nodes that are scraped as the job "beacon112". See docs/monitoring.md.
groups:
  - name: beacon112
    rules:
      - alert: Beacon112Down
        expr: up{job="beacon112"} == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "Prometheus cannot reach {{ $labels.instance }}"

      - alert: Beacon112Absent
        expr: absent(up{job="beacon112"})
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "No target has the job beacon112, so no node is watched"

      - alert: Beacon112NotRouting
        expr: beacon112_ready == 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} is not routing calls"

      - alert: Beacon112CriticalAlarm
        expr: beacon112_alarms_critical > 0
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.kind }} on {{ $labels.instance }}; the console's overview says what to do"

      - alert: Beacon112Alarm
        expr: beacon112_alarms - beacon112_alarms_critical > 0
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.kind }} on {{ $labels.instance }}; the console's overview says what to do"

      - alert: Beacon112LastResort
        expr: increase(beacon112_routed_total{step="last_resort"}[5m]) > 0
        labels:
          severity: critical
        annotations:
          summary: "Calls on {{ $labels.instance }} took the last resort"

      - alert: Beacon112ProbesStalled
        expr: beacon112_probes_overdue_seconds > 900 unless beacon112_draining == 1
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} has stopped testing its PSAPs"

      - alert: Beacon112ProbesRefused
        expr: beacon112_probe_outcome{outcome="busy"} == 1
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "Test {{ $labels.medium }}s to {{ $labels.psap }} only get 486, and so show nothing"

      - alert: Beacon112SlowAnswer
        expr: beacon112_probe_answer_seconds > 2
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "Test {{ $labels.medium }}s wait over 2 s for {{ $labels.psap }}"

      - alert: Beacon112DiskFilling
        expr: predict_linear(beacon112_disk_free_bytes[6h], 86400) < 0
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "The disk for {{ $labels.directory }} on {{ $labels.instance }} will be full within a day"

      - alert: Beacon112LeftDrained
        expr: beacon112_draining == 1
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} has been drained for an hour"
