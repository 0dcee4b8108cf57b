# Needs the Strimzi operator, and a secret named cutoff-secret: see docs/operations.md.
namespace: cutoff
resources:
  - kafka.yaml
  - network-policy.yaml
  - intake
  - feasibility
  - matcher
  - milp
  - funding
  - mailer
configMapGenerator:
  - name: cutoff-settings
    literals:
      - CUTOFF_KAFKA_SERVERS=cutoff-kafka-bootstrap:9092
      - CUTOFF_KAFKA_REPLICAS=3
      - CUTOFF_KAFKA_CONFIG_FILE=/etc/cutoff/kafka/client.properties
      - CUTOFF_CLIENT_SECRETS=/etc/cutoff/clients
      - CUTOFF_SECRET_FILE=/run/cutoff/secret
      - CUTOFF_FEASIBILITY=dns:///cutoff-feasibility:50051
      - CUTOFF_HTTP_PORT=8080
      - CUTOFF_PUBLIC_URL=https://cutoff.uni.example
secretGenerator:
  - name: cutoff-kafka
    files: [client.properties]
