apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: moisson-worker
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: moisson-worker }
  minReplicas: 1
  # Each worker process may open 30 connections, so raise PostgreSQL's max_connections with this.
  maxReplicas: 4
  metrics:
    - type: External
      external:
        metric: { name: moisson_backlog_jobs }
        # One job for each of a pod's MOISSON_PROCESSES.
        target: { type: AverageValue, averageValue: "2" }
  behavior:
    # A pod that goes takes its downloads with it, so a lull between two units removes none.
    scaleDown: { stabilizationWindowSeconds: 600 }
