# One broker and one replica of each service, for a trial or a department: under 2 cores and 8 GiB.
# With no second copy of the log, back it up.
namespace: cutoff
resources: [../kubernetes]
configMapGenerator:
  - name: cutoff-settings
    behavior: merge
    literals: [CUTOFF_KAFKA_REPLICAS=1]
patches:
  - target: { kind: HorizontalPodAutoscaler }
    patch: |
      - { op: replace, path: /spec/minReplicas, value: 1 }
      - { op: replace, path: /spec/maxReplicas, value: 1 }
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 200m, memory: 1Gi }, limits: { memory: 1Gi } }
  - target: { kind: KafkaNodePool }
    patch: |
      - { op: replace, path: /spec/replicas, value: 1 }
      - { op: replace, path: /spec/storage/size, value: 10Gi }
      - op: replace
        path: /spec/resources
        value: { requests: { cpu: 500m, memory: 1536Mi }, limits: { memory: 1536Mi } }
  - target: { kind: Kafka }
    patch: |
      - op: replace
        path: /spec/kafka/config
        value:
          auto.create.topics.enable: false
          default.replication.factor: 1
          min.insync.replicas: 1
          offsets.topic.replication.factor: 1
          share.coordinator.state.topic.replication.factor: 1
          share.coordinator.state.topic.min.isr: 1
