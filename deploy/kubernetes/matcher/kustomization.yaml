resources: [../service]
nameSuffix: -matcher
labels: [{ pairs: { app.kubernetes.io/name: cutoff-matcher }, includeSelectors: true }]
images: [{ name: service, newName: cutoff/matcher, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 500m, memory: 3Gi }, limits: { memory: 3Gi } }
