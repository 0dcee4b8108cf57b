resources: [../service]
nameSuffix: -feasibility
labels: [{ pairs: { app.kubernetes.io/name: cutoff-feasibility }, includeSelectors: true }]
images: [{ name: service, newName: cutoff/feasibility, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 250m, memory: 1Gi }, limits: { memory: 1Gi } }
