groups:
  - name: moisson
    rules:
      - alert: MoissonDown
        expr: absent(moisson_queue_up)
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: Moisson's server or its database does not answer.
      - alert: MoissonQueueDown
        expr: moisson_queue_up == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: The queues do not answer.
      - alert: MoissonNoWorker
        expr: moisson_workers == 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: No worker is running.
      - alert: MoissonSourceStuck
        expr: moisson_source_stuck == 1
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: "A failure holds {{ $labels.source }} back."
      - alert: MoissonSourceNotRefreshed
        expr: moisson_source_seconds_since_success > 3 * 86400
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "No refresh of {{ $labels.source }} has succeeded for three days."
      - alert: MoissonSourceStale
        expr: moisson_source_stale == 1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "The publisher of {{ $labels.source }} has been quiet for longer than usual."
      - alert: MoissonSourceIncomplete
        expr: moisson_source_incomplete == 1
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.source }} has differed from its publisher for a day."
      - alert: MoissonDeletionsHeld
        expr: moisson_source_held_deletions > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "Deletions from {{ $labels.source }} wait for approval."
      - alert: MoissonNewRejects
        expr: delta(moisson_source_rejects[1d]) > 0
        labels: { severity: info }
        annotations:
          summary: "Records of {{ $labels.source }} were set aside in the last day."
      - alert: MoissonUnreadFields
        expr: moisson_source_unread_fields > 0
        labels: { severity: info }
        annotations:
          summary: "The publisher of {{ $labels.source }} sends fields that its parser does not know."
