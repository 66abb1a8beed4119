rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'moisson_source_stuck{source="cass"}', values: 0x10 1x30 }
      - { series: 'moisson_source_stale{source="jade"}', values: 1x90 }
      - { series: moisson_queue_up, values: 1x30 }
    alert_rule_test:
      - { eval_time: 20m, alertname: MoissonSourceStuck, exp_alerts: [] }
      - { eval_time: 20m, alertname: MoissonDown, exp_alerts: [] }
      - eval_time: 30m
        alertname: MoissonSourceStuck
        exp_alerts:
          - exp_labels: { severity: critical, source: cass }
            exp_annotations: { summary: A failure holds cass back. }
      - eval_time: 70m
        alertname: MoissonSourceStale
        exp_alerts:
          - exp_labels: { severity: warning, source: jade }
            exp_annotations: { summary: The publisher of jade has been quiet for longer than usual. }
      - eval_time: 60m
        alertname: MoissonDown
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: Moisson's server or its database does not answer. }
