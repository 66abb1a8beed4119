# Needs a PostgreSQL, a Redis and a secret named moisson: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - scheduler.yaml
  - worker.yaml
  - server.yaml
# To scale the workers on their backlog:
# components: [autoscaling]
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
      # To ask every reader for the password or a token:
      # - MOISSON_PUBLIC=off
      # The addresses of the ingress's pods, so that its clients do not share one client's limits:
      # - MOISSON_TRUSTED_PROXIES=10.244.0.0/16
      # So that one worker downloads a file for all. The secret then needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.
      # - MOISSON_CACHE_URL=s3://bucket/moisson
      # - AWS_REGION=eu-west-3
      # - AWS_ENDPOINT_URL=https://s3.example
