# Scales the workers on their backlog. It needs an adapter that serves Prometheus's metrics: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - workers.yaml
patches:
  # Or else each apply would undo the autoscaler's choice.
  - target: { kind: Deployment, name: moisson-worker }
    patch: '[{ "op": "remove", "path": "/spec/replicas" }]'
