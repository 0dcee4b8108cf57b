apiVersion: apps/v1
kind: Deployment
metadata:
  name: cutoff
spec:
  template:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9090"
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: service
          image: service
          envFrom:
            - configMapRef: { name: cutoff-settings }
          ports:
            - { name: grpc, containerPort: 50051 }
            - { name: probes, containerPort: 9090 }
          startupProbe:
            httpGet: { path: /live, port: probes }
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /live, port: probes }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /ready, port: probes }
            periodSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: cache, mountPath: /var/cache/cutoff }
            - { name: tmp, mountPath: /tmp }
            - { name: secret, mountPath: /run/cutoff, readOnly: true }
            - { name: kafka, mountPath: /etc/cutoff/kafka, readOnly: true }
      volumes:
        - { name: cache, emptyDir: {} }
        # RocksDB and OR-Tools unpack their native code here.
        - { name: tmp, emptyDir: {} }
        - { name: secret, secret: { secretName: cutoff-secret } }
        - { name: kafka, secret: { secretName: cutoff-kafka } }
