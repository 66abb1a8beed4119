apiVersion: apps/v1
kind: Deployment
metadata:
  name: moisson-server
spec:
  replicas: 1
  selector:
    matchLabels: { app: moisson, role: server }
  template:
    metadata:
      labels: { app: moisson, role: server }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: server
          image: moisson
          args: [serve]
          envFrom:
            - configMapRef: { name: moisson }
            - secretRef: { name: moisson }
          env:
            - { name: HOST, value: 0.0.0.0 }
          ports:
            - { name: http, containerPort: 3000 }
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
---
apiVersion: v1
kind: Service
metadata:
  name: moisson
spec:
  selector: { app: moisson, role: server }
  ports:
    - { name: http, port: 3000, targetPort: http }
