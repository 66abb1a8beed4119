# Needs a PostgreSQL, a Redis and a secret named moisson: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - scheduler.yaml
  - worker.yaml
  - server.yaml
images:
  - name: moisson
    newName: registry.example/moisson
    newTag: 0.1.0
configMapGenerator:
  - name: moisson
    literals:
      - MOISSON_SOURCES=constit,cnil
      - MOISSON_ALLOWED_HOSTS=moisson
      - MOISSON_PROCESSES=2
      - MOISSON_SHARDS=4
