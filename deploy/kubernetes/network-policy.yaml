# Only the matcher may call the oracle. Kafka's listener has a policy of its own in kafka.yaml.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cutoff-feasibility
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: cutoff-feasibility }
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: cutoff-matcher }
    - ports: [{ port: 9090 }]
