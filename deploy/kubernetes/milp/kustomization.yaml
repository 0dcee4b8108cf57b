resources: [../service]
nameSuffix: -milp
labels: [{ pairs: { app.kubernetes.io/name: cutoff-milp }, includeSelectors: true }]
images: [{ name: service, newName: cutoff/milp, newTag: local }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: "2", memory: 4Gi }, limits: { memory: 4Gi } }
