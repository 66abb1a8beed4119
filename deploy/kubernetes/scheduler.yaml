apiVersion: apps/v1
kind: Deployment
metadata:
  name: moisson-scheduler
spec:
  replicas: 1
  selector:
    matchLabels: { app: moisson, role: scheduler }
  template:
    metadata:
      labels: { app: moisson, role: scheduler }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: scheduler
          image: moisson
          args: [scheduler]
          envFrom:
            - configMapRef: { name: moisson }
            - secretRef: { name: moisson }
          env:
            - { name: HOST, value: 0.0.0.0 }
            - { name: MOISSON_PROBE_PORT, value: "3001" }
          ports:
            - { name: http, containerPort: 3001 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 50m, memory: 192Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
