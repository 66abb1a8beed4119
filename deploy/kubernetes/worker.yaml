apiVersion: apps/v1
kind: Deployment
metadata:
  name: moisson-worker
spec:
  replicas: 2
  selector:
    matchLabels: { app: moisson, role: worker }
  template:
    metadata:
      labels: { app: moisson, role: worker }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: worker
          image: moisson
          args: [worker]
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
            requests: { cpu: "1", memory: 1Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: cache, mountPath: /data }
      # Only a download cache: losing it costs a second download. It must fit the largest archive.
      volumes:
        - name: cache
          emptyDir: {}
