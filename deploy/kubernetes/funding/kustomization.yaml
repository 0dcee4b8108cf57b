resources: [../service]
nameSuffix: -funding
labels: [{ pairs: { app.kubernetes.io/name: cutoff-funding }, includeSelectors: true }]
images: [{ name: service, newName: cutoff/funding, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 250m, memory: 1Gi }, limits: { memory: 1Gi } }
